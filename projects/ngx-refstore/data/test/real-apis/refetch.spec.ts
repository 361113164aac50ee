import { ApplicationRef, effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { withDefaults, withStream } from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { Subject } from 'rxjs';
import { controller, mount } from '../data.fixture';
import {
  draft,
  pass,
  Post,
  post,
  posts,
  Reply,
  resource,
  type Row,
  send,
  serve,
  show,
  useFakeTimers,
} from './blog.fixture';

useFakeTimers();

async function sortedList(options: object = {}, params: object = { sort: 'title' }) {
  const blog = serve(posts(1, 2, 3));
  const Posts = resource(options);
  const list = await show(Posts.getList, params);
  blog.reads();
  return { blog, Posts, list };
}

it('leaves a list that is not on show until it has a reader', async () => {
  const { blog, Posts, list } = await sortedList();
  list.destroy();
  await send(Posts.create, draft());
  expect(blog.reads()).toEqual([]);
  expect((await show(Posts.getList, { sort: 'title' })).ids()).toEqual([100, 1, 2, 3]);
});

it('waits until no write is being sent, so that a burst costs one request', async () => {
  const { blog, Posts, list } = await sortedList();
  const release = blog.hold('PATCH');
  await send(Posts.partialUpdate, { id: 1 }, { title: 'Z' });
  await send(Posts.create, draft());
  await send(Posts.create, draft());
  expect(blog.reads()).toEqual([]);
  await release();
  expect([blog.reads().length, list.ids()]).toEqual([1, [100, 101, 2, 3, 1]]);
});

it('does not wait for a write to another entity', async () => {
  const { blog, Posts } = await sortedList();
  blog.hold('POST /tags');
  await send(resource({ path: '/tags/:id', schema: new schema.Entity('tags') }).create, draft());
  await send(Posts.create, draft());
  expect(blog.reads()).toHaveLength(1);
});

it.each([{ sort: 'title' }, { q: 'T' }, { limit: 10 }, { page: 1, limit: 10 }])(
  'keeps the rows of %j meanwhile, and a created row neither blinks nor shows twice',
  async (params) => {
    const { blog, Posts, list } = await sortedList({ optimistic: true }, params);
    const lengths: number[] = [];
    mount(() => effect(() => lengths.push(list.rows().length)));
    const [answerWrite, answerRead] = [blog.hold('POST'), blog.hold('GET')];
    await send(Posts.create, draft({ title: 'T4' }));
    await answerWrite();
    await answerRead();
    expect(lengths.join('')).toMatch(/^3+4+$/);
  },
);

it.each([
  ['a field that the answer gave', 'partialUpdate', [{ id: 1 }, { title: 'T1!' }], ['T1!', 'T2', 'T3']],
  ['a record that was deleted', 'delete', [{ id: 1 }], ['T2', 'T3']],
] as const)('does not let a replica that lags restore %s', async (_, member, args, titles) => {
  const { blog, Posts, list } = await sortedList({}, { q: 'T' });
  blog.on('GET /posts?q=T', () => posts(1, 2, 3));
  await send(Posts[member], ...args);
  expect([blog.reads().length, list.titles()]).toEqual([1, titles]);
});

describe('what a write gave does not hide what came after it', () => {
  const action = (name: string, refreshes?: object[]) =>
    new RestEndpoint({ path: `/posts/1/${name}`, method: 'POST', refreshes: refreshes as never });

  it.each([new Reply(0), new Reply(504)])('a second edit of the burst that ended in %j', async (reply) => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    const release = blog.hold('PATCH');
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T first' });
    blog.answers('PATCH /posts/1', reply);
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T second' });
    await release();
    expect(list.rows()).toEqual(blog.rows);
  });

  it.each([true, false])('an action that names the list in refreshes (on show: %s)', async (isOnShow) => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    if (!isOnShow) list.destroy();
    const release = blog.hold('GET');
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T first' });
    await send(Posts.delete, { id: 2 });
    blog.on('POST /posts/1/undo', () => ((blog.rows = posts(1, 2, 3)), { ok: true }));
    await send(action('undo', [Posts]), {});
    await release();
    expect((await show(Posts.getList, { q: 'T' })).rows()).toEqual(posts(1, 2, 3));
  });

  async function renumber(Posts: ReturnType<typeof resource>) {
    const blog = serve([post(1, { position: 1 }), post(2, { position: 2 })]);
    const list = await show(Posts.getList, { sort: 'position' });
    const release = blog.hold('PATCH');
    blog.on('PATCH /posts/2', (usual) => ((blog.rows[0] = { ...blog.rows[0], position: 2 }), usual()));
    await send(Posts.partialUpdate, { id: 1 }, { title: 'A' });
    await send(Posts.partialUpdate, { id: 2 }, { position: 1 });
    await release();
    return list.rows().map(({ position }) => position);
  }

  it('a second write of the burst that renumbers the first row, under refreshes', async () => {
    const Posts: ReturnType<typeof resource> = resource({ refreshes: () => [Posts] });
    expect(await renumber(Posts)).toEqual([1, 2]);
  });

  it("a second write of the burst that renumbers the first row, under refetch: 'always'", async () => {
    expect(await renumber(resource({ refetch: 'always' }))).toEqual([1, 2]);
  });

  it('an action with an entity schema that is only acknowledged', async () => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    const release = blog.hold('P');
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T first' });
    blog.on('POST /posts/1/close', () => ((blog.rows[0] = { ...blog.rows[0], status: 'done' }), new Reply(204)));
    await send(action('close').extend({ schema: Post }), {});
    await release();
    expect(list.rows()).toEqual(blog.rows);
  });

  it('a second edit of the burst that the server tidies and only acknowledges', async () => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    const release = blog.hold('PATCH');
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T first' });
    blog.on('PATCH /posts/1', () => ((blog.rows[0] = post(1, { title: 'T tidy' })), new Reply(204)));
    await send(Posts.partialUpdate, { id: 1 }, { title: ' T tidy ' });
    await release();
    expect(list.rows()).toEqual(blog.rows);
  });

  it('a change on the server, when the list gets its reader minutes later', async () => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    list.destroy();
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T mine' });
    await pass(120_000);
    blog.rows[0] = post(1, { title: 'T theirs' });
    expect((await show(Posts.getList, { q: 'T' })).rows()).toEqual(blog.rows);
  });

  it('a change on the server, when the user reloads after a failed refetch', async () => {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    const mend = blog.on('GET /posts?q=T', () => new Reply(500));
    await send(Posts.partialUpdate, { id: 1 }, { title: 'T mine' });
    mend();
    await pass(120_000);
    blog.rows[0] = post(1, { title: 'T theirs' });
    list.reload();
    await pass();
    expect(list.rows()).toEqual(blog.rows);
  });
});

describe('a refetch that fails', () => {
  async function failed() {
    const { blog, Posts, list } = await sortedList({}, { q: 'T' });
    // Not a 5xx, which is soft by default.
    blog.on('GET /posts?q=T', () => new Reply(429));
    await send(Posts.delete, { id: 1 });
    await pass(5000);
    return { blog, Posts, list };
  }

  it('leaves the edited rows on show, stale', async () => {
    const { blog, Posts, list } = await failed();
    expect([list.ids(), list.error(), blog.reads().length]).toEqual([[2, 3], undefined, 1]);
    expect(controller().getResponse(Posts.getList, { q: 'T' }).stale).toBe(true);
  });

  it.each(['reader', 'reload'])('is tried again by the next %s, which shows its error', async (by) => {
    const { Posts, list } = await failed();
    const reader = by === 'reader' ? await show(Posts.getList, { q: 'T' }) : (list.reload(), await pass(), list);
    expect(reader.error()).toMatchObject({ status: 429 });
  });
});

describe.each(['set', 'withStream'])('messages pushed by %s', (way) => {
  async function listening(params: object) {
    const all = new schema.Collection([Post]);
    const types = { changed: Post, created: all.push, deleted: new schema.Invalidate(Post) };
    const messages = new Subject<unknown>();
    const blog = serve(posts(1, 2, 3), withStream({ connect: () => messages, types }));
    const list = await show(new RestEndpoint({ path: '/posts', searchParams: {}, schema: all }), params);
    const push = async (type: keyof typeof types, data: Row, ms = 1000) => {
      const others = blog.rows.filter(({ id }) => id !== data['id']);
      blog.rows = type === 'deleted' ? others : [...others, data];
      if (way === 'set') void controller().set(types[type], data);
      else messages.next({ type, data });
      await pass(ms);
    };
    blog.reads();
    return { blog, list, push };
  }

  it('keep a page right', async () => {
    const { list, push } = await listening({ sort: 'title', limit: 2 });
    await push('changed', post(3, { title: 'B' }));
    expect(list.ids()).toEqual([3, 1]);
    await push('created', post(4, { title: 'A' }));
    expect(list.ids()).toEqual([4, 3]);
    await push('deleted', post(4));
    expect(list.ids()).toEqual([3, 1]);
  });

  it('keep a filtered list right', async () => {
    const { list, push } = await listening({ status: 'open' });
    await push('changed', post(1, { status: 'done' }));
    await push('changed', post(9));
    expect(list.ids()).toEqual([2, 3, 9]);
  });

  it('cost at most a request a second, and the last is not missed', async () => {
    const { blog, list, push } = await listening({ sort: 'title' });
    for (let turn = 0; turn < 30; turn++)
      await push('changed', post(1, { title: `${turn % 2 ? 'Z' : 'A'}${turn}` }), 100);
    expect(blog.reads().length).toBeLessThanOrEqual(4);
    await pass(1000);
    expect(list.ids()).toEqual([2, 3, 1]);
  });

  it('do not keep the application unstable while the refetch waits', async () => {
    const { blog, push } = await listening({ sort: 'title' });
    const stable = jest.fn();
    await push('changed', post(1, { title: 'Z' }), 0);
    await push('changed', post(1, { title: 'A' }), 0);
    void TestBed.inject(ApplicationRef).whenStable().then(stable);
    await pass();
    expect(stable).toHaveBeenCalled();
    blog.reads();
    await pass(1000);
    expect(blog.reads()).toHaveLength(1);
  });
});

it.each([
  [undefined, 1],
  ['unsure', 0],
])("takes refetch: 'always' from withDefaults, unless the resource says %s", async (refetch, reads) => {
  const blog = serve(posts(1), withDefaults({ refetch: 'always' }));
  const Posts = resource({ refetch });
  await show(Posts.getList);
  blog.reads();
  await send(Posts.partialUpdate, { id: 1 }, { body: 'other' });
  expect(blog.reads()).toHaveLength(reads);
});

describe('refreshes', () => {
  const getStats = new RestEndpoint({ path: '/stats' });
  const Tags = resource({ path: '/tags/:id', schema: new schema.Entity('tags') });

  async function others() {
    const blog = serve(posts(1, 2));
    await show(getStats);
    await show(Tags.get, { id: 1 });
    await show(Tags.getList);
    blog.reads();
    return blog;
  }

  it.each([
    ['create', [draft()]],
    ['update', [{ id: 2 }, draft()]],
    ['partialUpdate', [{ id: 2 }, { title: 'A' }]],
    ['delete', [{ id: 2 }]],
  ] as const)("expires endpoints and resources after a resource's %s", async (member, args) => {
    const blog = await others();
    await send(resource({ refreshes: [getStats, Tags] })[member], ...args);
    expect(blog.reads().sort()).toEqual(['/stats', '/tags', '/tags/1']);
  });

  it('may be a function of the result and arguments, on a mutation with no schema', async () => {
    const blog = await others();
    const refreshes = jest.fn(() => [getStats]);
    await send(new RestEndpoint({ path: '/posts/:id', method: 'PATCH', refreshes }), { id: 1 }, { title: 'A' });
    expect(refreshes.mock.calls).toEqual([[post(1, { title: 'A' }), { id: 1 }, { title: 'A' }]]);
    expect(blog.reads()).toEqual(['/stats']);
  });

  it('expires nothing after a refusal, or after a read', async () => {
    const blog = await others();
    const Posts = resource({ refreshes: [getStats] });
    blog.on('POST /posts', () => new Reply(400));
    await send(Posts.create, draft());
    await send(Posts.getList);
    expect(blog.reads()).toEqual(['/posts']);
  });

  it.each(['expireAll', 'invalidateAll'] as const)('%s takes a resource', async (method) => {
    const blog = await others();
    await controller()[method](Tags);
    await pass();
    expect(blog.reads().sort()).toEqual(['/tags', '/tags/1']);
  });
});
