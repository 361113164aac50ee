import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData } from 'ngx-refstore/data';
import { createResource, NetworkError, RestEndpoint, type RestGenerics } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { provideFixtures } from 'ngx-refstore/testing';
import { tap } from 'rxjs';
import { z } from 'zod';
import { ann, controller, ids, mount, settle, start, Task, task, User } from '../../../test/data.fixture';

const Tasks = createResource({
  path: '/api/tasks/:id',
  schema: Task,
  searchParams: {} as { status?: string },
  paginationField: 'page',
  optimistic: true,
});
const TOKEN = new InjectionToken('', { factory: () => 'secret' });

let intercepted: unknown[];
const http = () => TestBed.inject(HttpTestingController);
const sent = () => http().match(() => true);
const listed = (status?: string) => controller().getResponse(Tasks.getList, { status }).data;

/** Answers the one request that is due, which must be this one. */
async function answer(line: string, body: object | null, status = 200, headers = {}) {
  const requests = sent();
  expect(requests.map(({ request }) => `${request.method} ${request.url}`)).toEqual([line]);
  requests[0].flush(body, { status, statusText: 'Status', headers });
  await settle();
  return requests[0].request;
}

beforeEach(() => {
  intercepted = [];
  const http = provideHttpClient(
    withInterceptors([
      (request, next) =>
        next(request).pipe(tap((event) => event instanceof HttpResponse && intercepted.push(request.body, event.body))),
    ]),
  );
  TestBed.configureTestingModule({ providers: [http, provideHttpClientTesting()] });
});

describe('HttpClient', () => {
  it('is used with no polyfill, and interceptors see parsed bodies', async () => {
    expect([typeof fetch, typeof Response]).toEqual(['undefined', 'undefined']);
    const result = start(Tasks.create, { title: 'New' });
    const request = await answer('POST /api/tasks', task(1));
    expect([await result, intercepted, request.transferCache]).toEqual([
      controller().get(Task, 1),
      [{ title: 'New' }, task(1)],
      false,
    ]);
  });

  it('is unsubscribed when the last reader leaves', () => {
    const { destroy } = mount(() => injectData(Tasks.getList));
    const [request] = sent();
    destroy();
    expect(request.cancelled).toBe(true);
  });

  it('gets the credentials and an XSRF token', async () => {
    document.cookie = 'XSRF-TOKEN=abc';
    void start(Tasks.delete.extend({ requestInit: { credentials: 'include' } }), { id: 1 });
    const request = await answer('DELETE /api/tasks/1', null);
    expect([request.withCredentials, request.headers.get('X-XSRF-TOKEN'), request.headers.has('Content-Type')]).toEqual(
      [true, 'abc', false],
    );
  });

  it('starts every hook in the root injection context, and can be asked again after an await', async () => {
    const called: string[] = [];
    const note = (hook: string) => void called.push(`${hook} ${inject(TOKEN)}`);
    class Api<const O extends RestGenerics> extends RestEndpoint<O> {
      override url(params: object) {
        return (note('url'), super.url(params));
      }
      override async getHeaders(headers: Record<string, string>) {
        return { ...headers, Authorization: inject(TOKEN) };
      }
      override async fetchResponse(url: string, init: RequestInit) {
        note('fetchResponse');
        return super
          .fetchResponse(url, init)
          .catch(() => super.fetchResponse(url, { ...init, headers: { Authorization: 'fresh' } }));
      }
      override process(value: unknown) {
        return (note('process'), value);
      }
    }
    const result = start(new Api({ path: '/me', schema: User }));
    await settle();
    const requests = [await answer('GET /me', null, 401), await answer('GET /me', ann)];
    expect([requests.map(({ headers }) => headers.get('Authorization')), (await result).name]).toEqual([
      ['secret', 'fresh'],
      'Ann',
    ]);
    expect(new Set(called)).toEqual(new Set(['url secret', 'fetchResponse secret', 'process secret']));
  });

  it('starts the other hooks in that context too', async () => {
    const called = new Set<string>();
    const note = <T>(hook: string, result: T) => (called.add(`${hook} ${inject(TOKEN)}`), result);
    const me = new RestEndpoint({
      path: '/me',
      key: () => note('key', 'me'),
      testKey: () => note('testKey', false),
      searchToString: () => note('searchToString', ''),
      getRequestInit: () => note('getRequestInit', {}),
      responseType: 'json',
      parseResponse: () => note('parseResponse', 'no user'),
      schema: User,
      errorPolicy: () => note('errorPolicy', undefined),
    });
    void start(me);
    await answer('GET /me', ann);
    void controller().setResponse(Tasks.getList, []);
    void controller().expireAll(me);
    const hooks = ['key', 'testKey', 'searchToString', 'getRequestInit', 'parseResponse', 'errorPolicy'];
    expect(called).toEqual(new Set(hooks.map((hook) => `${hook} secret`)));
  });

  it('hands getHeaders what getRequestInit has made', async () => {
    const post = new RestEndpoint({
      path: '/notes',
      method: 'POST',
      getRequestInit: (body) => ({ method: 'POST', body: `<p>${body}</p>`, headers: { 'Content-Type': 'text/xml' } }),
      getHeaders: (headers) => ({ ...headers, Accept: headers['Content-Type'] }),
    });
    void start(post, 'Hi');
    const { body, headers } = await answer('POST /notes', null);
    expect([body, headers.get('Content-Type'), headers.get('Accept')]).toEqual(['<p>Hi</p>', 'text/xml', 'text/xml']);
  });

  it('parses the body, which is not parsed again', async () => {
    const result = start(new RestEndpoint({ path: '/me' }));
    await answer('GET /me', ann);
    expect(await result).toBe(ann);
  });

  it('is not asked if a path parameter is missing', async () => {
    await expect(start(Tasks.get, { id: '' })).rejects.toMatchObject({ code: 'INVALID_PARAMETER' });
    expect(sent()).toEqual([]);
  });

  it('gives way to fixtures, whose answers are processed', async () => {
    const me = new RestEndpoint({ path: '/me', schema: User, process: ({ data }) => data });
    TestBed.configureTestingModule({ providers: [provideFixtures([{ endpoint: me, response: { data: ann } }])] });
    expect((await start(me)).name).toBe('Ann');
  });
});

describe('a count in retry', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  it.each([
    [404, 0],
    [422, 0],
    [408, 1],
    [429, 1],
    [503, 1],
  ])('tries a %p again %p times', async (status, times) => {
    void start(Tasks.get.extend({ retry: 1 }), { id: 1 });
    await answer('GET /api/tasks/1', null, status);
    await jest.advanceTimersByTimeAsync(1000);
    expect(sent()).toHaveLength(times);
  });

  it.each([() => '60', () => new Date(Date.now() + 60_999).toUTCString()])(
    'waits for as long as Retry-After says',
    async (value) => {
      void start(Tasks.get.extend({ retry: 1 }), { id: 1 });
      await answer('GET /api/tasks/1', null, 429, { 'Retry-After': value() });
      await jest.advanceTimersByTimeAsync(59_999);
      expect(sent()).toHaveLength(0);
      await jest.advanceTimersByTimeAsync(1001);
      expect(sent()).toHaveLength(1);
    },
  );
});

describe('a resource', () => {
  beforeEach(() => {
    void controller().setResponse(Tasks.getList, { status: 'todo' }, [task(1), task(2)]);
    void controller().setResponse(Tasks.getList, { status: 'done' }, []);
  });

  it('answers get from a list, unless it has query parameters', () => {
    const get = Tasks.get.extend({ searchParams: {} as { full?: boolean } });
    mount(() => [injectData(get, { id: 1 }), injectData(get, { id: 2, full: true })]);
    expect(sent().map(({ request }) => request.url)).toEqual(['/api/tasks/2?full=true']);
  });

  it('takes no other parameter for the id, and no cached record for the answer of another path', async () => {
    const Nested = createResource({ path: '/users/:id/tasks/:taskId', schema: Task });
    const parent = Tasks.get.extend({ path: '/api/tasks/:id/parent' });
    expect([
      controller().getResponse(Nested.get, { id: 1, taskId: 2 }).data?.id,
      controller().getResponse(parent, { id: 1 }).data,
    ]).toEqual([2, undefined]);
    void start(Nested.delete, { id: 1, taskId: 2 });
    await answer('DELETE /users/1/tasks/2', null);
    expect(ids(listed('todo'))).toEqual([1]);
  });

  it('takes an answer without an id for a yes, and stores nothing of it', async () => {
    void start(Tasks.partialUpdate, { id: 1 }, { title: ' New ', status: 'done' });
    await answer('PATCH /api/tasks/1', { success: true, title: 'New' });
    expect(controller().getState().entities['Task'][1]).toEqual({ id: 1, title: ' New ', status: 'done', assignee: 1 });
    expect(controller().getResponse(Tasks.get, { id: 1 }).stale).toBe(true);
  });

  const BySlug = createResource({ path: '/users/:id/tasks/:slug', schema: Task });

  it.each<[string, () => Promise<unknown>]>([
    ['POST /api/tasks', () => start(Tasks.create, {})],
    ['PATCH /users/1/tasks/a', () => start(BySlug.partialUpdate, { id: 1, slug: 'a' }, { title: 'X' })],
    ['DELETE /users/1/tasks/a', () => start(BySlug.delete, { id: 1, slug: 'a' })],
  ])('expires the lists if nothing says which record %s changed', async (line, send) => {
    const result = send();
    await answer(line, null, 204);
    expect(await result).toBeNull();
    expect(controller().getResponse(Tasks.getList, { status: 'todo' })).toMatchObject({
      data: [{ title: 'T1' }, { title: 'T2' }],
      stale: true,
    });
  });

  it("does not read a create's answer with the list's own process", async () => {
    const result = start(Tasks.extend('getList', { process: ({ results }) => results }).create, {});
    await answer('POST /api/tasks', task(3));
    expect((await result).id).toBe(3);
  });

  it('takes no parameter for an id that is not called like one', () => {
    const { get } = createResource({ path: '/issues/:number', schema: Task });
    expect(controller().getResponse(get, { number: 1 }).data).toBeUndefined();
  });

  it('shows each change at once, and takes back one that is refused', async () => {
    const before = listed('todo');
    const results = [
      start(Tasks.partialUpdate, { id: 1 }, { status: 'done' }),
      start(Tasks.delete, { id: 2 }),
      start(Tasks.create, Task.fromJS({ id: '', title: 'New' })),
    ];
    expect([listed('todo')?.map(({ title }) => title), ids(listed('done'))]).toEqual([['New'], [1]]);
    for (const request of sent()) request.flush({ reason: 'no' }, { status: 422, statusText: 'No' });
    for (const result of results) await expect(result).rejects.toBeInstanceOf(NetworkError);
    expect([listed('todo'), listed('done')]).toEqual([before, []]);
  });

  it("stores the body under the path's id on an empty answer", async () => {
    void start(Tasks.update, { id: '1' }, { status: 'done' });
    await answer('PUT /api/tasks/1', null, 204);
    void start(Tasks.delete, { id: 2 });
    await answer('DELETE /api/tasks/2', { ok: true });
    expect([listed('todo'), listed('done')]).toMatchObject([[], [{ id: 1, title: 'T1', status: 'done' }]]);
  });

  it('sends the mutations of one record one after another, and those of others at once', async () => {
    for (const title of ['a', 'b']) void start(Tasks.partialUpdate, { id: 1 }, { title });
    void start(Tasks.delete, { id: '1' });
    void start(Tasks.partialUpdate, { id: 2 }, { title: 'c' });
    const [first, other] = sent();
    expect([first.request.body, other.request.body, ids(listed('todo'))]).toEqual([
      { title: 'a' },
      { title: 'c' },
      [2],
    ]);
    first.flush(null, { status: 500, statusText: 'No' });
    await settle();
    expect((await answer('PATCH /api/tasks/1', null)).body).toEqual({ title: 'b' });
    await answer('DELETE /api/tasks/1', null);
  });

  it('has a mutation of a record that is being created wait for the real id', async () => {
    void start(Tasks.create, { title: 'New', status: 'done' });
    const id = listed('done')![0].id;
    void start(Tasks.partialUpdate, { id }, { title: 'First' });
    await answer('POST /api/tasks', task(7, { title: 'New', status: 'done' }));
    expect(listed('done')).toMatchObject([{ id: 7, title: 'First' }]);

    void start(Tasks.partialUpdate, { id }, { title: 'Second' });
    await answer('PATCH /api/tasks/7', null);
    await answer('PATCH /api/tasks/7', null);
    expect([listed('done'), controller().get(Task, id)]).toMatchObject([[{ id: 7, title: 'Second' }], undefined]);
  });

  it('has it wait too if the client chose the id', async () => {
    void start(Tasks.create, { id: 'a', status: 'done' });
    void start(Tasks.partialUpdate, { id: 'a' }, { title: 'First' });
    await answer('POST /api/tasks', task('a', { status: 'done' }));
    await answer('PATCH /api/tasks/a', null);
    expect(listed('done')).toMatchObject([{ id: 'a', title: 'First' }]);
  });

  it.each(['', 0])('gives each new instance a temporary id in place of the default %p', async (id) => {
    for (const title of ['a', 'b']) void start(Tasks.create, Task.fromJS({ id, title, status: 'done' }));
    expect(listed('done')?.map(({ title }) => title)).toEqual(['a', 'b']);
    sent().forEach((request, index) => request.flush(task(index * 7, { status: 'done' })));
    await settle();
    expect(ids(listed('done'))).toEqual([0, 7]);
  });

  it('shows nothing before the answer without optimistic', async () => {
    const Plain = createResource({ path: '/api/tasks/:id', schema: Task });
    void start(Plain.partialUpdate, { id: 1 }, { title: 'New' });
    expect(controller().get(Task, 1)?.title).toBe('T1');
    await answer('PATCH /api/tasks/1', null);
    expect(controller().get(Task, 1)?.title).toBe('New');
  });

  it("holds a create to the resource's validate, and runs its update", async () => {
    const update = jest.fn(() => ({}));
    const validate = z.object({ id: z.number(), title: z.string().trim() });
    const result = start(createResource({ path: '/api/tasks/:id', schema: Task, validate, update }).create, {});
    await answer('POST /api/tasks', task(3, { title: ' New ' }));
    expect([(await result).title, update.mock.calls]).toEqual(['New', [[3, {}]]]);
  });

  it('finds a temporary id in a body too, even one that refers to itself', async () => {
    void start(Tasks.create, { status: 'done' });
    const body = {
      links: [{ to: listed('done')![0].id }],
      toJSON() {
        return this.links;
      },
      self: {},
    };
    body.self = body;
    void start(new RestEndpoint({ path: '/links', method: 'POST' }), body);
    await answer('POST /api/tasks', task(7));
    expect((await answer('POST /links', null)).body).toEqual([{ to: 7 }]);
  });

  it('rejects it if the create fails', async () => {
    void start(Tasks.create, { status: 'done' });
    const edit = start(Tasks.partialUpdate, { id: listed('done')![0].id }, { status: 'todo' });
    await answer('POST /api/tasks', null, 500);
    await expect(edit).rejects.toMatchObject({ code: 'NOT_CREATED' });
    expect([sent(), ids(listed('todo')), listed('done')]).toEqual([[], [1, 2], []]);
  });

  it('sends no waiting mutation after a reset', async () => {
    for (const title of ['a', 'b']) void start(Tasks.partialUpdate, { id: 1 }, { title });
    void controller().resetEntireStore();
    await answer('PATCH /api/tasks/1', null);
    expect(sent()).toEqual([]);
  });

  it("sends remove and move to the item's path", async () => {
    void start(Tasks.getList.move, { id: 1 }, { status: 'done' });
    await answer('PATCH /api/tasks/1', null);
    void start(Tasks.getList.remove, { id: 2 }, { title: 'Gone' });
    await answer('PATCH /api/tasks/2', task(2));
    expect([ids(listed('todo')), ids(listed('done'))]).toEqual([[], [1]]);
  });

  it('deletes many through an added member', async () => {
    const More = Tasks.extend('deleteMany', {
      path: '/api/tasks',
      method: 'DELETE',
      body: [] as string[],
      schema: [new schema.Invalidate(Task)],
      process: (_, given) => given.map((id) => ({ id })),
    });
    void start(More.deleteMany, ['1', '2']);
    expect([(await answer('DELETE /api/tasks', null, 204)).body, listed('todo')]).toEqual([['1', '2'], []]);
  });
});

it('has create, update and partialUpdate follow a list that was extended', async () => {
  const Paged = Tasks.extend('create', { name: 'add' }).extend({
    getList: { name: 'paged', schema: { results: new schema.Collection([Task]) } },
  });
  const read = () => ids(controller().getResponse(Paged.getList, { status: 'todo' }).data?.results);
  void controller().setResponse(Paged.getList, { status: 'todo' }, { results: [task(1)] });
  void start(Paged.create, { status: 'todo' });
  expect([read(), Paged.create.name]).toEqual([[1, expect.any(String)], 'add']);
  await answer('POST /api/tasks', task(2));
  void start(Paged.partialUpdate, { id: 1 }, { status: 'done' });
  expect(read()).toEqual([2]);
});

it('POSTs through assign to a Collection of Values', async () => {
  const byName = new RestEndpoint({ path: '/api/users', schema: new schema.Collection(new schema.Values(User)) });
  void controller().setResponse(byName, { ann });
  void start(byName.assign, { bob: { name: 'Bob' } } as never);
  await answer('POST /api/users', { bob: { id: 2, name: 'Bob' } });
  expect(controller().getResponse(byName).data).toEqual({ ann, bob: { id: 2, name: 'Bob' } });
});

it.each([
  ['blob', new Blob(['bytes'])],
  ['arraybuffer', new ArrayBuffer(4)],
] as const)('gives the body as it came with the responseType %s', async (responseType, body) => {
  const result = start(new RestEndpoint({ path: '/api/file', responseType }));
  expect((await answer('GET /api/file', body)).responseType).toBe(responseType);
  expect(await result).toBe(body);
});

describe('pages', () => {
  const page = (number: number) => start(Tasks.getList.getPage, { page: number });

  it('are two requests, and land in the order asked, after their list', async () => {
    const { ref } = mount(() => injectData(Tasks.getList));
    [2, 3].forEach(page);
    const [first, second, third] = sent();
    third.flush([task(3), task(2)]);
    second.flush([task(2), task(1)]);
    await settle();
    expect(ref.status()).toBe('loading');
    first.flush([task(1)]);
    await settle();
    expect(ids(ref.value())).toEqual([1, 2, 3]);
  });

  it('keep the lists inside their records apart from the list that they extend', async () => {
    const team = new schema.Entity('teams', { members: new schema.Collection([User]) });
    const teams = new RestEndpoint({
      path: '/api/teams',
      schema: new schema.Collection([team]),
      paginationField: 'page',
    });
    const rows = [
      { id: 1, members: [] },
      { id: 2, members: [ann] },
    ];
    void controller().setResponse(teams, [rows[0]]);
    void start(teams.getPage, { page: 2 });
    await answer('GET /api/teams?page=2', [rows[1]]);
    expect(controller().getResponse(teams).data).toEqual(rows);
  });

  it('are swapped in at once by a refresh, which fails as a whole', async () => {
    void controller().setResponse(Tasks.getList, [task(1)]);
    const { ref } = mount(() => injectData(Tasks.getList));
    void page(2);
    ref.reload();
    await answer('GET /api/tasks?page=2', [task(2)]);
    let [first, second] = sent();
    first.flush([task(5)]);
    await settle();
    expect(ids(ref.value())).toEqual([1, 2]);
    second.flush(null, { status: 500, statusText: 'No' });
    await settle();
    expect([ids(ref.value()), ref.status()]).toEqual([[1, 2], 'resolved']);

    ref.reload();
    [first, second] = sent();
    second.flush([task(6)]);
    first.flush([task(5)]);
    await settle();
    expect(ids(ref.value())).toEqual([5, 6]);
  });

  it('are not appended to a list that was invalidated after they were asked for', async () => {
    void controller().setResponse(Tasks.getList, [task(1)]);
    const result = page(3);
    void controller().invalidate(Tasks.getList);
    void start(Tasks.getList);
    await answer('GET /api/tasks?page=3', [task(3)]);
    await answer('GET /api/tasks', [task(1)]);
    expect([ids(await result), ids(listed())]).toEqual([[3], [1]]);
  });

  it('leave it to the server on which of them a new record stands', async () => {
    void controller().setResponse(Tasks.getList, { page: 2 }, [task(1)]);
    void start(Tasks.create, {});
    await answer('POST /api/tasks', task(2));
    expect(controller().getResponse(Tasks.getList, { page: 2 })).toMatchObject({
      data: [{ id: 1 }],
      stale: true,
    });
  });
});

it('keeps two searches by POST apart', () => {
  const search = new RestEndpoint({
    path: '/:team/search',
    method: 'POST',
    sideEffect: false,
    schema: new schema.Collection([Task]),
  });
  for (const id of [1, 2]) void controller().setResponse(search, { team: 'a' }, { q: id }, [task(id)]);
  expect([1, 2].map((id) => ids(controller().getResponse(search, { team: 'a' }, { q: id }).data))).toEqual([[1], [2]]);
});

it('joins by a foreign key through process, and keeps the join through a patch that lacks the key', async () => {
  class Note extends Entity {
    static override schema = { author: User };
    static override process(input: Partial<Note>): object {
      return 'authorId' in input ? { author: input.authorId, ...input } : input;
    }
    id = 0;
    text = '';
    authorId = 0;
    author: User | null = null;
  }
  const Notes = createResource({ path: '/notes/:id', schema: Note, optimistic: true });
  const { ref } = mount(() => injectData(Notes.getList));
  const names = () => ref.value()?.map(({ author }) => author?.name);
  await answer('GET /notes', [{ id: 1, text: '', authorId: ann.id }]);
  expect(names()).toEqual([undefined]);
  void controller().set([User], [ann, { id: 9, name: 'Ines' }]);
  void controller().fetch(Notes.partialUpdate, { id: 1 }, { text: 'Hello' });
  expect(names()).toEqual([ann.name]);
  await answer('PATCH /notes/1', null, 204);
  void controller().fetch(Notes.partialUpdate, { id: 1 }, { authorId: 9 });
  expect(names()).toEqual(['Ines']);
  await answer('PATCH /notes/1', null, 204);
});
