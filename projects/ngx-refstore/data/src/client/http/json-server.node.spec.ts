/* eslint-disable @typescript-eslint/no-require-imports -- json-server has no types. */
import { listen, startApplication } from './rest.fixture';
import type { Controller } from 'ngx-refstore/data';
import { createResource } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';

class Comment extends Entity {
  id = 0;
  text = '';
}
class User extends Entity {
  id = 0;
  name = '';
}
class Post extends Entity {
  id = 0;
  title = '';
  state = '';
  userId = 0;
  declare user?: User;
  declare comments?: Comment[];
  static override schema = { user: User, comments: [Comment] };
}

interface Search {
  state?: string | string[];
  title?: string;
  q?: string;
  _sort?: string;
  _order?: string;
  _limit?: number;
  _expand?: string;
  _embed?: string;
}

const ids = (records: readonly { id: unknown }[] | undefined) => records?.map(({ id }) => id);

async function start() {
  const jsonServer = require('json-server');
  const requests: string[] = [];
  const app = jsonServer.create();
  app.use(
    ({ method, url }: { method: string; url: string }, _: unknown, next: () => void) => (
      requests.push(`${method} ${url}`),
      next()
    ),
  );
  app.use(
    jsonServer.router({
      users: [{ id: 1, name: 'Ann' }],
      posts: [1, 2, 3, 4, 5].map((id) => ({ id, title: `P${id}`, state: id < 3 ? 'draft' : 'live', userId: 1 })),
      comments: [{ id: 1, postId: 1, text: 'First' }],
    }),
  );
  const server = await listen(app);
  const { controller, destroy } = await startApplication('fetch');
  const shared = { urlPrefix: server.origin, optimistic: true };
  const Posts = createResource({
    ...shared,
    path: '/posts/:id',
    schema: Post,
    searchParams: {} as Search,
    paginationField: '_page',
    nonFilterArgumentKeys: /^_/,
  });
  const Users = createResource({ ...shared, path: '/users/:id', schema: User });
  const listed = (search: Search) => controller.getResponse(Posts.getList, search).data;
  return { controller, Posts, Users, requests, listed, stop: () => (destroy(), server.close()) };
}

let context: Awaited<ReturnType<typeof start>>;
let controller: Controller;

beforeEach(async () => ({ controller } = context = await start()));
afterEach(() => context.stop());

it('creates, reads, updates and deletes, and keeps filtered lists right without a refetch', async () => {
  const { Posts, requests, listed } = context;
  const searches = [{}, { state: 'draft' }, { state: ['live', 'old'] }];
  for (const search of searches) await controller.fetch(Posts.getList, search);

  const created = await controller.fetch(Posts.create, { title: 'New', state: 'draft', userId: 1 });
  expect(await controller.fetchIfStale(Posts.get, { id: 6 })).toBe(created);
  await controller.fetch(Posts.partialUpdate, { id: 1 }, { state: 'live' });
  await controller.fetch(Posts.update, { id: 3 }, { title: 'Put', state: 'draft', userId: 1 });
  await controller.fetch(Posts.delete, { id: 4 });

  expect(requests).toEqual([
    'GET /posts',
    'GET /posts?state=draft',
    'GET /posts?state=live&state=old',
    'POST /posts',
    'PATCH /posts/1',
    'PUT /posts/3',
    'DELETE /posts/4',
  ]);
  for (const search of searches) {
    const cached = listed(search)!
      .map((post) => ({ ...post }))
      .sort((a, b) => a.id - b.id);
    expect(cached).toEqual(await Posts.getList(search));
  }
});

it('edits and deletes a record that is still being created', async () => {
  const { Posts, requests, listed } = context;
  await controller.fetch(Posts.getList, {});
  const results: Promise<unknown>[] = ['A', 'B'].map((title) => controller.fetch(Posts.create, { title }));
  const [a, b] = ids(listed({}))!.slice(5) as string[];
  results.push(
    controller.fetch(Posts.partialUpdate, { id: a }, { title: 'A!' }),
    controller.fetch(Posts.delete, { id: b }),
  );
  expect(listed({})!.slice(5)).toMatchObject([{ title: 'A!' }]);

  await Promise.all(results);
  expect([listed({})!.slice(5), (await Posts.getList()).slice(5)]).toMatchObject([
    [{ title: 'A!' }],
    [{ title: 'A!' }],
  ]);
  expect(requests.join()).not.toContain('optimistic');
});

it('sorts, and expires a search that it cannot judge', async () => {
  const { Posts, listed } = context;
  const [sorted, search] = [{ _sort: 'id', _order: 'desc' }, { q: 'P1' }];
  for (const each of [sorted, search]) await controller.fetch(Posts.getList, each);
  await controller.fetch(Posts.getList.unshift, { title: 'P10' });
  expect([ids(listed(sorted)), ids(listed(search))]).toEqual([[6, 5, 4, 3, 2, 1], [1]]);
  expect(ids(await controller.fetchIfStale(Posts.getList, search))).toEqual([1, 6]);
});

it('appends pages, loads them all again in the background, and goes back to the first when invalidated', async () => {
  const { Posts, requests, listed } = context;
  const search = { _limit: 2 };
  await controller.fetch(Posts.getList, search);
  const pages = await Promise.all([2, 3].map((_page) => controller.fetch(Posts.getList.getPage, { ...search, _page })));
  expect([pages.map(ids), ids(listed(search))]).toEqual([
    [[3, 4], [5]],
    [1, 2, 3, 4, 5],
  ]);

  await Posts.delete({ id: 2 });
  requests.length = 0;
  expect([ids(await controller.fetch(Posts.getList, search)), requests.length]).toEqual([[1, 3, 4, 5], 3]);
  void controller.invalidate(Posts.getList, search);
  expect([ids(await controller.fetch(Posts.getList, search)), requests.length]).toEqual([[1, 3], 4]);
});

it('takes embedded relations apart, so one rename reaches them all', async () => {
  const { Posts, Users, requests, listed } = context;
  const search = { _expand: 'user', _embed: 'comments' };
  await controller.fetch(Posts.getList, search);
  await controller.fetchIfStale(Users.get, { id: 1 });
  await controller.fetch(Users.partialUpdate, { id: 1 }, { name: 'Amy' });
  expect([
    listed(search)!
      .map(({ user }) => user?.name)
      .join(),
    listed(search)![0].comments![0].text,
    requests.length,
  ]).toEqual(['Amy,Amy,Amy,Amy,Amy', 'First', 2]);
});

it.each(['a/b', 'a+b c', 'a&b=c', '50%', '日本', '#?'])('keeps %p a value, in a query and in a path', async (text) => {
  const { Posts } = context;
  await Posts.create({ id: text as never, title: text });
  expect(await controller.fetch(Posts.getList, { title: text })).toHaveLength(1);
  expect((await controller.fetch(Posts.get, { id: text })).title).toBe(text);
});
