import { Endpoint, RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { controller } from '../data.fixture';
import { renderOnServer } from '../../src/features/transfer/transfer.fixture';
import {
  COUNTED,
  counted,
  draft,
  KINDS,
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

describe.each(KINDS.flatMap(([kind, schema]) => [false, true].map((optimistic) => ({ kind, schema, optimistic }))))(
  'with $kind, optimistic: $optimistic',
  ({ kind: _kind, ...options }) => {
    it.each([[[1, 2, 3, 4]], [['a', 'b', 'c', 'd']]])(
      'moves rows up the pages after a delete among %j',
      async (ids) => {
        serve(posts(...ids));
        const Posts = resource(options);
        const pages = [await show(Posts.getList, { page: 1 }), await show(Posts.getList, { page: 2 })];
        await send(Posts.delete, { id: ids[0] });
        expect(pages.map((page) => page.ids())).toEqual([ids.slice(1, 3), ids.slice(3)]);
      },
    );

    it.each([{ list: 'results' }, COUNTED])('counts a created row in the envelope %j', async (envelope) => {
      serve(posts(1, 2)).wrap = counted;
      const Posts = resource({ ...options, envelope });
      const list = await show(Posts.getList);
      await send(Posts.create, draft());
      expect([list.ids(), list.value()['count']]).toEqual([[1, 2, 100], 3]);
    });

    it('keeps a sorted, limited list in order and to its size', async () => {
      serve([post(1, { title: 'M' }), post(2, { title: 'Z' })]);
      const Posts = resource(options);
      const list = await show(Posts.getList, { sort: 'title', limit: 2 });
      await send(Posts.create, draft({ title: 'A' }));
      expect(list.titles()).toEqual(['A', 'M']);
    });

    it('drops a row that a search no longer finds', async () => {
      serve([post(1, { title: 'tea' })]);
      const Posts = resource(options);
      const list = await show(Posts.getList, { q: 'tea' });
      await send(Posts.partialUpdate, { id: 1 }, { title: 'milk' });
      expect(list.ids()).toEqual([]);
    });

    it.each([{ results: null }, {}])('shows the first row of a list that came as %j', async (empty) => {
      serve([]).wrap = (results) => (results.length ? { results } : empty);
      const Posts = resource({ ...options, envelope: { list: 'results' } });
      const list = await show(Posts.getList);
      await send(Posts.create, draft());
      expect(list.ids()).toEqual([100]);
    });

    it('sends no request for lists whose filters can be judged', async () => {
      const blog = serve([post(1), post(2), post(3, { status: 'done' })]);
      const Posts = resource(options);
      const [open, done] = [
        await show(Posts.getList, { status: 'open' }),
        await show(Posts.getList, { status: 'done' }),
      ];
      blog.reads();
      await send(Posts.create, draft());
      await send(Posts.partialUpdate, { id: 1 }, { status: 'done' });
      await send(Posts.delete, { id: 2 });
      expect([open.ids(), done.ids().sort(), blog.reads()]).toEqual([[100], [1, 3], []]);
    });

    it('does not put a deleted record back when the trash is read', async () => {
      const blog = serve(posts(1, 2));
      const Posts = resource(options);
      const list = await show(Posts.getList);
      await send(Posts.delete, { id: 1 });
      blog.on('GET /posts?trashed=true', () => posts(1));
      const trash = await show(Posts.getList, { trashed: true });
      expect([list.ids(), trash.ids()]).toEqual([[2], [1]]);
    });
  },
);

describe('which writes leave a list unsure', () => {
  type Posts = ReturnType<typeof resource>;
  const WRITES: Record<string, (Posts: Posts) => Promise<unknown>> = {
    create: (Posts) => send(Posts.create, draft()),
    delete: (Posts) => send(Posts.delete, { id: 1 }),
    body: (Posts) => send(Posts.partialUpdate, { id: 1 }, { body: 'other' }),
    title: (Posts) => send(Posts.partialUpdate, { id: 1 }, { title: 'A' }),
    status: (Posts) => send(Posts.partialUpdate, { id: 1 }, { status: 'done' }),
  };
  const ALL = Object.keys(WRITES);

  /** Makes each write in turn, and names those after which the list was fetched. */
  async function unsureAfter(params: object, options: object = {}, listed?: Posts) {
    const blog = serve([1, 2, 3, 4, 5, 6].map((id) => post(id, { size: 2, ...(id === 6 && { status: 'done' }) })));
    const Posts = resource(options);
    await send(Posts.get, { id: 1 });
    await show((listed ?? Posts).getList, params);
    const fetched = new Set<string>();
    for (const name of ['create', 'body', 'title', 'status', 'delete']) {
      blog.reads();
      await WRITES[name](Posts);
      if (blog.reads().length) fetched.add(name);
    }
    return ALL.filter((name) => fetched.has(name));
  }

  it.each([
    [{}, []],
    [{ status: 'open' }, []],
    [{ status: null }, []],
    [{ q: 'T' }, ALL],
    [{ likedBy: 'me' }, ALL],
    [{ size: 2 }, ALL],
    [{ sort: 'title' }, ['create', 'title']],
    [{ sort: 'newest' }, ['create', 'body', 'title', 'status']],
    [{ limit: 2 }, ['create', 'delete']],
    [{ page: 2, status: 'open' }, ['create', 'status']],
  ])('%j is fetched after %j', async (params, expected) => {
    expect(await unsureAfter(params)).toEqual(expected);
  });

  it.each([
    [{}, ['create']],
    [{ status: 'open' }, ['create', 'status']],
  ])("another Collection's %j is fetched after %j", async (params, expected) => {
    expect(await unsureAfter(params, {}, resource({ path: '/hot/:id' }))).toEqual(expected);
  });

  it.each([
    ['Django', { page: 3, page_size: 2 }, { ordering: '-title' }],
    ['Django', { limit: 2, offset: 4 }, { ordering: 'title,id' }],
    ['Spring', { page: 2, size: 2 }, { sort: 'title,desc' }],
    ['Spring', { page: 0 }, { sort: ['title,asc', 'id,desc'] }],
    ['Rails', { page: 3, per_page: 2 }, { order: 'title desc' }],
    ['Rails', { page: 3, per: 2 }, { 'q[s]': 'title asc' }],
    ['Laravel', { page: 3, per_page: 2 }, { sort_by: 'title', direction: 'desc' }],
    ['JSON:API', { 'page[number]': 3, 'page[size]': 2 }, { sort: '-title' }],
    ['JSON:API', { 'page[offset]': 4, 'page[limit]': 2 }, { sort: 'title,-id' }],
    ['OData', { $skip: 4, $top: 2 }, { $orderby: 'title desc' }],
    ['json-server', { _page: 3, _limit: 2 }, { _sort: 'title', _order: 'desc' }],
    ['json-server', { _start: 4, _end: 6 }, { _sort: 'title,id', _order: 'desc,asc' }],
  ])('knows how %s spells %j and %j', async (_, page, sort) => {
    const blog = serve(posts(1, 2, 3, 4, 5, 6));
    const Posts = resource();
    const params = { ...page, ...sort };
    blog.wrap = (_page, all) => all.slice(4, 6);
    await show(Posts.getList, params);
    const costs = [];
    for (const fields of [{ body: 'other' }, { title: 'A' }]) {
      blog.reads();
      await send(Posts.partialUpdate, { id: 5 }, fields);
      costs.push(blog.reads().length);
    }
    expect(costs).toEqual([0, 1]);
  });

  it.each([
    [{ p: 2 }, { paramRoles: { p: 'page' } }, ['create', 'delete']],
    [{ include: 'author' }, { paramRoles: { include: 'ignore' } }, []],
    [{ by: 'title' }, { paramRoles: { by: 'sort' } }, ['create', 'title']],
    [{ status: 'open' }, { paramRoles: { status: 'search' } }, ALL],
    [{ size: 2 }, { paramRoles: { size: 'filter' } }, ['create']],
    [{ include: 'author' }, { nonFilterArgumentKeys: ['include'] }, []],
    [{ sort: 'title' }, { nonFilterArgumentKeys: ['sort'] }, ['create', 'title']],
    [{ limit: 2 }, { nonFilterArgumentKeys: ['limit'] }, ['create', 'delete']],
    [{}, { refetch: 'always' }, ALL],
    [{ sort: 'title' }, { refetch: 'minimal' }, []],
  ])('%j under %j is fetched after %j', async (params, options, expected) => {
    expect(await unsureAfter(params, options)).toEqual(expected);
  });

  it('cannot judge a filter that its own rows do not meet as an equality', async () => {
    const blog = serve([post(1, { title: 'tea' })]);
    const Posts = resource();
    blog.on('GET /posts?title=te', () => blog.rows.filter(({ title }) => String(title).includes('te')));
    const list = await show(Posts.getList, { title: 'te' });
    await send(Posts.create, draft({ title: 'latte' }));
    await send(Posts.partialUpdate, { id: 1 }, { title: 'tea!' });
    expect(list.titles()).toEqual(['tea!', 'latte']);
  });

  it('takes any field of a record that was not cached for changed, but not the record for new', async () => {
    const blog = serve(posts(1, 2, 3, 4, 5));
    const Posts = resource();
    await show(Posts.getList, { limit: 2 });
    await show(Posts.getList, { limit: 2, sort: 'title' });
    blog.reads();
    await send(Posts.partialUpdate, { id: 5 }, { body: 'other' });
    expect(blog.reads()).toEqual(['/posts?limit=2&sort=title']);
  });

  it('corrects the total when a record that was not cached loses the field that a list goes by', async () => {
    const blog = serve([1, 2, 3].map((id) => post(id, { tag: 'tea' })));
    blog.wrap = (page, all) =>
      counted(
        page,
        all.filter((row) => row['tag']),
      );
    const Posts = resource({ envelope: COUNTED });
    const list = await show(Posts.getList, { limit: 2, tag: 'tea' });
    blog.on('PUT /posts/3', () => (blog.rows[2] = post(3)));
    await send(Posts.update, { id: 3 }, post(3));
    expect(list.value()['count']).toBe(2);
  });

  it('corrects the total when a record that was not cached leaves the result', async () => {
    serve(posts(1, 2, 3, 4)).wrap = counted;
    const Posts = resource({ envelope: COUNTED });
    const list = await show(Posts.getList, { limit: 2, status: 'open' });
    await send(Posts.partialUpdate, { id: 4 }, { status: 'done' });
    expect(list.value()['count']).toBe(3);
    await send(Posts.delete, { id: 3 });
    expect(list.value()['count']).toBe(2);
  });

  it.each([0, 502, 504].flatMap((status) => [false, true].map((optimistic) => [status, optimistic] as const)))(
    'shows writes that happened although they ended in status %i (optimistic: %s)',
    async (status, optimistic) => {
      const blog = serve(posts(1, 2));
      const Posts = resource({ optimistic });
      const list = await show(Posts.getList, { status: 'open' });
      for (const line of ['POST /posts', 'DELETE /posts/1', 'PATCH /posts/2']) blog.answers(line, new Reply(status));
      await send(Posts.create, draft());
      expect(list.ids()).toEqual([1, 2, 100]);
      await send(Posts.delete, { id: 1 });
      expect(list.ids()).toEqual([2, 100]);
      await send(Posts.partialUpdate, { id: 2 }, { status: 'done' });
      expect(list.ids()).toEqual([100]);
    },
  );

  it('fetches nothing after a write that was refused', async () => {
    const blog = serve(posts(1, 2, 3));
    const Posts = resource({ optimistic: true });
    const list = await show(Posts.getList, { limit: 2 });
    blog.reads();
    blog.on('POST /posts', () => new Reply(422));
    await send(Posts.create, draft());
    expect([list.ids(), blog.reads()]).toEqual([[1, 2], []]);
  });
});

describe.each([false, true])('answers that say little (optimistic: %s)', (optimistic) => {
  it.each(KINDS)('show a whole row in an empty list that an uncached record joins, with %s', async (_, schema) => {
    const blog = serve(posts(1, 2));
    const Posts = resource({ schema, optimistic });
    await send(Posts.get, { id: 1 });
    const done = await show(Posts.getList, { status: 'done' });
    blog.answers('PATCH /posts/2', new Reply(204));
    await send(Posts.partialUpdate, { id: 2 }, { status: 'done' });
    expect(done.rows()).toEqual([post(2, { status: 'done' })]);
  });

  it('leave it to the server whether a row meets a filter on a default of its own', async () => {
    const blog = serve(posts(1));
    const Posts = resource({ optimistic });
    const open = await show(Posts.getList, { status: 'open' });
    blog.on('POST /posts', () => (blog.rows.push(post(2)), { id: 2 }));
    await send(Posts.create, { title: 'T2', body: 'text' });
    expect(open.rows()).toEqual(posts(1, 2));
  });

  it.each([{ link: '</posts?page=2>; rel="next"' }, { 'x-total-count': '3' }])('show a page by %j', async (header) => {
    const blog = serve(posts(1, 2, 3));
    blog.wrap = (rows) => new Reply(200, rows.slice(0, 2), header as never);
    const Posts = resource({ optimistic });
    const list = await show(Posts.getList);
    await send(Posts.delete, { id: 1 });
    expect(list.ids()).toEqual([2, 3]);
  });

  it.each([
    ['the record', post(3, { title: 'T3 again' })],
    ['the bare id', 3],
    ['a Location', new Reply(201, null, { location: '/posts/3' })],
    ['an acknowledgement', { ok: true }],
  ])('show a new record with the id of one just deleted, given %s', async (_, answer) => {
    const blog = serve(posts(1, 2, 3));
    blog.newId = () => 3;
    blog.answers('POST /posts', answer);
    const Posts = resource({ optimistic });
    const lists = [await show(Posts.getList), await show(Posts.getList, { q: 'T' })];
    const release = blog.hold('POST');
    const answerDelete = blog.hold('DELETE');
    await send(Posts.delete, { id: 3 });
    await send(Posts.create, draft({ title: 'T3 again' }));
    await answerDelete();
    await release();
    expect(lists.map((list) => list.rows())).toEqual([blog.rows, blog.rows]);
  });
});

describe('writes from outside the resource', () => {
  it('judges a mutation with a plain entity schema', async () => {
    serve([post(1), post(2, { status: 'done' })]);
    const Posts = resource();
    const [open, done] = [await show(Posts.getList, { status: 'open' }), await show(Posts.getList, { status: 'done' })];
    await send(new RestEndpoint({ path: '/posts/:id', method: 'PATCH', schema: Post }), { id: 1 }, { status: 'done' });
    expect([open.ids(), done.ids()]).toEqual([[], [1, 2]]);
  });

  it('judges plain Endpoints alike', async () => {
    let rows = posts(1, 2, 3);
    serve([]);
    const getPage = new Endpoint(async ({ limit }: { limit: number }) => rows.slice(0, limit), {
      schema: new schema.Collection([Post]),
    });
    const remove = new Endpoint(async (id: number) => ((rows = rows.filter((row) => row['id'] !== id)), { id }), {
      schema: new schema.Invalidate(Post),
      sideEffect: true,
    });
    const list = await show(getPage, { limit: 2 });
    await send(remove, 1);
    expect(list.ids()).toEqual([2, 3]);
  });

  it("takes a deleted record out of another Collection's list at once", async () => {
    const blog = serve(posts(1, 2));
    const hot = await show(resource({ path: '/hot/:id' }).getList, { q: 'T' });
    blog.hold('GET');
    await send(resource().delete, { id: 1 });
    expect(hot.ids()).toEqual([2]);
  });

  it("lets a list's own answer bring a deleted record back", async () => {
    const blog = serve(posts(1, 2));
    const Posts = resource();
    const list = await show(Posts.getList);
    await send(Posts.delete, { id: 1 });
    blog.rows = posts(1, 2);
    list.reload();
    await pass();
    expect(list.ids()).toEqual([1, 2]);
  });

  it.each([false, true])('counts a restore as a create (the trash was read: %s)', async (wasRead) => {
    const blog = serve(posts(1, 2));
    const Posts = resource();
    const list = await show(Posts.getList);
    await send(Posts.delete, { id: 1 });
    blog.on('GET /posts?trashed=true', () => (blog.rows.length < 2 ? posts(1) : []));
    const trash = wasRead ? await show(Posts.getList, { trashed: true }) : undefined;
    blog.on('POST /posts/1/restore', () => (blog.rows = posts(1, 2))[0]);
    await send(new RestEndpoint({ path: '/posts/1/restore', method: 'POST', schema: Post }), {});
    expect([list.ids().sort(), trash?.ids() ?? []]).toEqual([[1, 2], []]);
  });
});

describe('a list nested with a nestKey', () => {
  class Author extends Entity {
    static override key = 'authors';
    static override schema = { posts: new schema.Collection([Post], { nestKey: ({ id }) => ({ authorId: id }) }) };
    id = 0;
    posts: Post[] = [];
  }

  it.each([false, true])('follows creates, moves and deletes with no request (optimistic: %s)', async (optimistic) => {
    const blog = serve([post(1, { authorId: 1 }), post(2, { authorId: 2 })]);
    blog.on('GET /authors', () =>
      [1, 2].map((id) => ({ id, posts: blog.rows.filter((row) => row['authorId'] === id) })),
    );
    const authors = await show<Author[]>(new RestEndpoint({ path: '/authors', schema: [Author] }));
    const nested = () => authors.value().map((author) => author.posts.map(({ id }) => id));
    const Posts = resource({ optimistic });
    blog.reads();
    await send(Posts.create, draft({ authorId: 1 }));
    expect(nested()).toEqual([[1, 100], [2]]);
    await send(Posts.partialUpdate, { id: 1 }, { authorId: 2 });
    await send(Posts.delete, { id: 2 });
    expect([nested(), blog.reads()]).toEqual([[[100], [1]], []]);
  });

  it.each([
    ['a create that is only acknowledged', 'create', [draft({ authorId: 1 })], 'POST /posts', 100],
    ['an acknowledged move of an uncached record', 'partialUpdate', [{ id: 2 }, { authorId: 1 }], 'PATCH /posts/2', 2],
  ] as const)('follows %s', async (_, member, args, line, id) => {
    const blog = serve([post(1, { authorId: 1 }), post(2, { authorId: 2 })]);
    blog.on('GET /author', () => ({ id: 1, posts: blog.rows.filter((row) => row['authorId'] === 1) }));
    const author = await show<Author>(new RestEndpoint({ path: '/author', schema: Author }));
    blog.answers(line, new Reply(204));
    await send(resource()[member], ...args);
    expect(author.value().posts).toMatchObject([{ id: 1 }, { id, body: 'text' }]);
  });

  it('is fetched with its owner after a create, where there is no nestKey', async () => {
    const blog = serve(posts(1));
    const owner = new schema.Entity('owners', { results: new schema.Collection([Post]) });
    blog.on('GET /owner', () => ({ id: 1, results: blog.rows }));
    const list = await show(new RestEndpoint({ path: '/owner', schema: owner }));
    await send(resource().create, draft());
    expect(list.ids()).toEqual([1, 100]);
  });
});

describe('compare', () => {
  const compare = (a: Post, b: Post, { order }: Row = {}) =>
    a.title.localeCompare(b.title) * (order === 'desc' ? -1 : 1);

  it('keeps a complete list in order, guesses included, with no request', async () => {
    const blog = serve([post(1, { title: 'M' }), post(2, { title: 'Z' })]);
    const Posts = resource({ compare, optimistic: true });
    const list = await show(Posts.getList, { sort: 'title' });
    blog.reads();
    const release = blog.hold('P');
    await send(Posts.create, draft({ title: 'N' }));
    await send(Posts.partialUpdate, { id: 2 }, { title: 'A' });
    expect(list.titles()).toEqual(['A', 'M', 'N']);
    await release();
    expect([list.ids(), blog.reads()]).toEqual([[2, 1, 100], []]);
  });

  it("is given the list's arguments", async () => {
    serve([post(1, { title: 'Z' }), post(2, { title: 'A' })]).hold('POST');
    const Posts = resource({ compare, optimistic: true });
    const list = await show(Posts.getList, { order: 'desc' });
    await send(Posts.create, draft({ title: 'M' }));
    expect(list.titles()).toEqual(['Z', 'M', 'A']);
  });

  it('still fetches a list that is not complete', async () => {
    serve(posts(1, 2, 3));
    const Posts = resource({ compare });
    const list = await show(Posts.getList, { sort: 'title', limit: 2 });
    await send(Posts.partialUpdate, { id: 1 }, { title: 'Z' });
    expect(list.ids()).toEqual([2, 3]);
  });
});

describe('envelope', () => {
  it('follows dotted keys, and keeps the other fields', async () => {
    const blog = serve(posts(1));
    blog.wrap = (items) => ({ data: { items, kind: 'posts' }, meta: { total: items.length, v: 2 } });
    blog.on('POST /posts', () => ({ data: { post: blog.rows[blog.rows.push(post(2)) - 1] } }));
    blog.on('GET /posts/7', () => ({ data: { post: post(7) } }));
    const Posts = resource({
      envelope: { record: 'data.post', list: 'data.items', total: 'meta.total', body: 'in.post' },
    });
    const list = await show(Posts.getList);
    expect(await send(Posts.create, draft())).toEqual({ value: post(2) });
    expect(blog.requests[1].body).toEqual({ in: { post: draft() } });
    expect(list.value()).toEqual({ data: { items: posts(1, 2), kind: 'posts' }, meta: { total: 2, v: 2 } });
    expect(await send(Posts.get, { id: 7 })).toEqual({ value: post(7) });
  });

  it('moves the total with a guess at once, and back if it is refused', async () => {
    const blog = serve(posts(1, 2, 3));
    blog.wrap = counted;
    const Posts = resource({ envelope: COUNTED, optimistic: true });
    const list = await show(Posts.getList, { limit: 2, status: 'open' });
    const totals = [];
    for (const line of ['POST /posts', 'DELETE /posts/1', 'PATCH /posts/1']) blog.on(line, () => new Reply(403));
    for (const write of [
      () => send(Posts.create, draft()),
      () => send(Posts.delete, { id: 1 }),
      () => send(Posts.partialUpdate, { id: 1 }, { status: 'done' }),
    ]) {
      const release = blog.hold('');
      await write();
      totals.push(list.value()['count']);
      await release();
      totals.push(list.value()['count']);
    }
    expect(totals).toEqual([4, 3, 2, 3, 2, 3]);
  });

  it('sends no request where the total shows that the list is complete', async () => {
    const blog = serve(posts(1, 2, 3));
    blog.wrap = counted;
    const Posts = resource({ envelope: COUNTED });
    const list = await show(Posts.getList, { limit: 10 });
    blog.reads();
    await send(Posts.delete, { id: 1 });
    await send(Posts.create, draft());
    expect([list.ids(), list.value()['count'], blog.reads()]).toEqual([[2, 3, 100], 3, []]);
  });
});

describe('lists from a server-rendered page', () => {
  afterEach(() => document.querySelector('script[type="application/json"]')?.remove());

  it.each([
    [{ page: 1 }, [2, 3]],
    [{ page: 2 }, [4]],
    [{ q: 'T' }, [2, 3, 4]],
    [{}, [2, 3, 4]],
  ])('%j needs no request, and follows a delete', async (params, expected) => {
    await renderOnServer(() => {
      const all = posts(1, 2, 3, 4);
      const rows = 'page' in params ? all.slice(params.page * 2 - 2, params.page * 2) : all;
      return controller().setResponse(resource({ envelope: COUNTED }).getList, params, counted(rows, all));
    });
    const blog = serve(posts(1, 2, 3, 4));
    blog.wrap = counted;
    const Posts = resource({ envelope: COUNTED });
    const list = await show(Posts.getList, params);
    expect([list.value()['count'], blog.reads()]).toEqual([4, []]);
    await send(Posts.delete, { id: 1 });
    expect([list.ids(), list.value()['count']]).toEqual([expected, 3]);
  });
});

describe.each([false, true])('other kinds of write and list (optimistic: %s)', (optimistic) => {
  it('shows a deleted record in a trash that is on show, and not in the other lists', async () => {
    const blog = serve(posts(1, 2));
    blog.on('GET /posts?trashed=true', () => (blog.rows.length < 2 ? posts(1) : []));
    const Posts = resource({ optimistic });
    const lists = [
      await show(Posts.getList),
      await show(Posts.getList, { q: 'T' }),
      await show(Posts.getList, { trashed: true }),
    ];
    await send(Posts.delete, { id: 1 });
    expect(lists.map((list) => list.ids())).toEqual([[2], [2], [1]]);
  });

  it('counts each record of a create of several', async () => {
    const blog = serve(posts(1));
    blog.wrap = counted;
    blog.on('POST /posts', () => (blog.rows = [...posts(1, 2), post(3, { status: 'done' })]).slice(1));
    const Posts = resource({ optimistic, envelope: COUNTED });
    const list = await show(Posts.getList, { status: 'open' });
    await send(Posts.create, [draft(), draft({ status: 'done' })]);
    expect([list.ids(), list.value()['count']]).toEqual([[1, 2], 2]);
  });

  it('moves a record between the lists of two owners in the path', async () => {
    const blog = serve([post(1, { blogId: 1 }), post(2, { blogId: 2 })]);
    for (const id of [1, 2]) blog.on(`GET /blogs/${id}/posts`, () => blog.rows.filter((row) => row['blogId'] === id));
    blog.on('PATCH /blogs/1/posts/1', () => (blog.rows[0] = post(1, { blogId: 2 })));
    const Posts = resource({ optimistic, path: '/blogs/:blog/posts/:id' });
    const lists = [await show(Posts.getList, { blog: 1 }), await show(Posts.getList, { blog: 2 })];
    await send(Posts.partialUpdate, { blog: 1, id: 1 }, { blogId: 2 });
    expect(lists.map((list) => list.ids().sort())).toEqual([[], [1, 2]]);
  });

  it("does not judge a filter by a create's field that no record has", async () => {
    const blog = serve([]);
    blog.on('GET /posts?tag=tea', () => blog.rows);
    blog.on('POST /posts', () => (blog.rows = [post(1, { tags: ['milk', 'tea'] })])[0]);
    const Posts = resource({ optimistic });
    const list = await show(Posts.getList, { tag: 'tea' });
    await send(Posts.create, draft({ tag: 'milk,tea' }));
    expect(list.ids()).toEqual([1]);
  });

  it("does not take a create's query parameter for proof that the record meets it", async () => {
    const blog = serve([]);
    blog.on('GET /posts?likedBy=7', () => []);
    const Posts = resource({ optimistic });
    const list = await show(Posts.getList, { likedBy: 7 });
    await send(Posts.create, { likedBy: 7 }, draft());
    expect(list.ids()).toEqual([]);
  });

  it('drops a row whose filtered field a terse server now leaves out', async () => {
    const blog = serve([post(1, { tag: 'tea' })]);
    blog.on('GET /posts?tag=tea', () => blog.rows.filter(({ tag }) => tag === 'tea'));
    blog.on('PATCH /posts/1', () => (blog.rows[0] = post(1)));
    const Posts = resource({ optimistic });
    const list = await show(Posts.getList, { tag: 'tea' });
    await send(Posts.partialUpdate, { id: 1 }, { tag: null });
    expect(list.ids()).toEqual([]);
  });

  it('fetches a list when an acknowledged edit sends its filtered field under another name', async () => {
    const blog = serve([post(1, { author: 1 })]);
    blog.on('PATCH /posts/1', () => ((blog.rows[0] = post(1, { author: 2 })), new Reply(204)));
    const Posts = resource({ optimistic });
    const list = await show(Posts.getList, { authorId: 1 });
    blog.on('GET /posts?authorId=1', () => []);
    await send(Posts.partialUpdate, { id: 1 }, { authorId: 2 });
    expect(list.ids()).toEqual([]);
  });

  it('keeps an undeclared count right in a filtered list of a plain RestEndpoint', async () => {
    serve(posts(1, 2)).wrap = counted;
    const schemaOfList = { results: new schema.Collection([Post]) };
    const list = await show(new RestEndpoint({ path: '/posts', searchParams: {}, schema: schemaOfList }), {
      status: 'open',
    });
    await send(resource({ optimistic }).partialUpdate, { id: 1 }, { status: 'done' });
    await send(resource({ optimistic }).delete, { id: 2 });
    expect(list.value()).toEqual({ results: [], count: 0 });
  });
});
