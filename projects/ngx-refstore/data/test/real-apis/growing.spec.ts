import { injectPages, type PagesRef } from 'ngx-refstore/data';
import { mount } from '../data.fixture';
import {
  COUNTED,
  draft,
  listView,
  pass,
  post,
  posts,
  type Query,
  Reply,
  resource,
  type Row,
  send,
  serve,
  show,
  useFakeTimers,
} from './blog.fixture';

useFakeTimers();

type Paging = 'cursor' | 'offset' | 'page';
const PAGINGS = ['cursor', 'offset', 'page'] as const;
const nextPage = ({ next }: Row) => next;

/** Pages of two, newest first. Like Django, the server has no page past the last. */
function feed(paginationField: Paging, ids: number[], options: object = { nextPage }) {
  const blog = serve(posts(...ids));
  blog.on('POST /posts', (usual) => (usual(), blog.rows.unshift(blog.rows.pop()!), blog.rows[0]));
  blog.wrap = (results, all, { page = '1' }: Query) => {
    if (!results.length && page !== '1') return new Reply(404);
    const end = all.indexOf(results.at(-1)!) + 1;
    const next = { cursor: results.at(-1)?.['id'], offset: end, page: Number(page) + 1 }[paginationField];
    return { results, count: all.length, next: results.length && end < all.length ? next : null };
  };
  const Posts = resource({ paginationField, envelope: COUNTED, ...options });
  return { blog, Posts, getPage: (Posts.getList as unknown as { getPage: object }).getPage };
}

async function pages(Posts: ReturnType<typeof resource>, loads = 0) {
  const { ref } = mount(() => injectPages(Posts.getList as never, { limit: 2 } as never) as unknown as PagesRef<Row>);
  const more = () => (void ref.loadMore(), pass());
  await pass();
  for (let load = 0; load < loads; load++) await more();
  return { ...ref, ...listView(ref), more };
}

it.each([
  ['nextPage', { nextPage }],
  ['the field that held the cursor', {}],
])('follows the new cursors in a refresh, by %s', async (_, options) => {
  const { blog, Posts, getPage } = feed('cursor', [6, 5, 4, 3], options);
  const list = await show(Posts.getList, { limit: 2 });
  await send(getPage, { limit: 2, cursor: 5 });
  blog.rows.unshift(post(7));
  list.reload();
  await pass();
  expect(list.ids()).toEqual([7, 6, 5, 4]);
});

it('skips no row when the offset was worked out before a delete', async () => {
  const { Posts, getPage } = feed('offset', [1, 2, 3, 4, 5], {});
  const list = await show(Posts.getList, { limit: 2 });
  await send(Posts.delete, { id: 1 });
  await send(getPage, { limit: 2, offset: 2 });
  expect(list.ids().slice(0, 3)).toEqual([2, 3, 4]);
});

it.each([[{ nextPage }], [{}]])('ends the list at a page that is gone (%o)', async (options) => {
  const { blog, Posts, getPage } = feed('page', [1, 2, 3], options);
  const list = await show(Posts.getList, { limit: 2 });
  await send(getPage, { limit: 2, page: 2 });
  await send(Posts.delete, { id: 3 });
  list.reload();
  await pass();
  expect([list.error(), list.ids(), blog.reported]).toEqual([undefined, [1, 2], []]);
});

it('tells a caller of getPage that a page is gone, and keeps the list as it is', async () => {
  const { blog, Posts, getPage } = feed('page', [1, 2, 3]);
  const list = await show(Posts.getList, { limit: 2 });
  blog.rows.pop();
  expect((await send(getPage, { limit: 2, page: 2 })).error).toMatchObject({ status: 404 });
  expect([list.error(), list.ids()]).toEqual([undefined, [1, 2]]);
});

describe.each(PAGINGS)('injectPages by %s', (paging) => {
  it('loads page after page until there is no more', async () => {
    const { blog, Posts } = feed(paging, [5, 4, 3, 2, 1]);
    const list = await pages(Posts, 1);
    expect([list.ids(), list.hasMore()]).toEqual([[5, 4, 3, 2], true]);
    await list.more();
    await list.more();
    expect([list.ids(), list.hasMore(), blog.reads().length]).toEqual([[5, 4, 3, 2, 1], false, 3]);
  });

  describe.each([
    ['a create', 'create', [draft()]],
    ['a delete on show', 'delete', [{ id: 8 }]],
    ["a delete of the cursor's row", 'delete', [{ id: 5 }]],
    ['a delete further on', 'delete', [{ id: 2 }]],
  ] as const)('after %s', (_, member, args) => {
    it.each(['', 'GET', 'P', 'D'])('shows each row once, with answers to "%s" coming late', async (late) => {
      const { blog, Posts } = feed(paging, [8, 7, 6, 5, 4, 3, 2, 1], { nextPage, optimistic: true });
      const list = await pages(Posts, 1);
      const release = late ? blog.hold(late) : pass;
      await send(Posts[member], ...args);
      await list.more();
      await release();
      const all = blog.rows.map(({ id }) => id);
      expect([list.ids(), list.value()['count']]).toEqual([all.slice(0, list.ids().length), all.length]);
      for (let load = 0; load < 3; load++) await list.more();
      expect([list.ids(), list.hasMore()]).toEqual([all, false]);
    });
  });

  it('ends with no error when the next page is gone or empty', async () => {
    const { blog, Posts } = feed(paging, [3, 2, 1]);
    const list = await pages(Posts);
    blog.rows.pop();
    await list.more();
    expect([list.ids(), list.hasMore(), list.moreError()]).toEqual([[3, 2], false, undefined]);
  });
});

it('keeps the rows and total of a long list right', async () => {
  const { blog, Posts } = feed(
    'offset',
    Array.from({ length: 40 }, (_, index) => 40 - index),
  );
  const list = await pages(Posts, 14);
  await send(Posts.delete, { id: 39 });
  await send(Posts.create, draft());
  await pass();
  const isStart = () => expect(list.ids()).toEqual(blog.rows.slice(0, list.ids().length).map(({ id }) => id));
  isStart();
  expect(list.value()['count']).toBe(40);
  await list.more();
  isStart();
});

it('sends one request when loadMore is called twice', async () => {
  const { blog, Posts } = feed('cursor', [6, 5, 4, 3, 2, 1]);
  const list = await pages(Posts);
  blog.reads();
  const release = blog.hold('GET');
  await Promise.all([list.more(), list.more()]);
  expect([list.isLoadingMore(), list.ids()]).toEqual([true, [6, 5]]);
  await release();
  expect([list.isLoadingMore(), list.ids(), blog.reads().length]).toEqual([false, [6, 5, 4, 3], 1]);
});

it('keeps the rows when loadMore fails, and clears moreError on the next try', async () => {
  const { blog, Posts } = feed('page', [4, 3, 2, 1]);
  const list = await pages(Posts);
  const mend = blog.on('GET /posts?limit=2&page=2', () => new Reply(500));
  await list.more();
  expect([list.ids(), list.error(), list.hasMore()]).toEqual([[4, 3], undefined, true]);
  expect(list.moreError()).toMatchObject({ status: 500 });
  mend();
  await list.more();
  expect([list.ids(), list.moreError()]).toEqual([[4, 3, 2, 1], undefined]);
});

it('refuses injectPages without nextPage', async () => {
  await expect(pages(feed('page', [1], {}).Posts)).rejects.toThrow('injectPages');
});

it('skips no row in a refresh when the cursor came inside a link', async () => {
  const { blog, Posts, getPage } = feed('cursor', [6, 5, 4, 3, 2, 1], {});
  blog.wrap = (results, all) => ({ results, count: all.length, next: `/posts?cursor=${results.at(-1)?.['id']}` });
  const list = await show(Posts.getList, { limit: 2 });
  await send(getPage, { limit: 2, cursor: 5 });
  await send(Posts.create, draft());
  expect(list.ids()).toEqual([100, 6, 5, 4, 3].slice(0, list.ids().length));
});

describe.each(PAGINGS)('a list that grows by %s', (paging) => {
  it('skips no row after a delete while it was not on show', async () => {
    const { blog, Posts, getPage } = feed(paging, [6, 5, 4, 3, 2, 1], {});
    const { value } = await send(Posts.getList, { limit: 2 });
    await send(Posts.delete, { id: 6 });
    await send(getPage, { limit: 2, [paging]: (value as Row)['next'] });
    expect((await show(Posts.getList, { limit: 2 })).rows()).toEqual(blog.rows.slice(0, 4));
  });

  it('skips no row after a refetch that failed', async () => {
    const { blog, Posts } = feed(paging, [6, 5, 4, 3, 2, 1]);
    const list = await pages(Posts);
    const mend = blog.on('GET /posts?limit=2', () => new Reply(500));
    await send(Posts.delete, { id: 6 });
    mend();
    await list.more();
    expect(list.ids()).toEqual([5, 4, 3, 2]);
  });

  it('has more again when a create pushes a row off its last page', async () => {
    const { blog, Posts } = feed(paging, [4, 3, 2, 1]);
    const list = await pages(Posts, 1);
    await send(Posts.create, draft());
    await list.more();
    expect(list.rows()).toEqual(blog.rows);
  });

  it('skips no row when others have made one and deleted one', async () => {
    const { blog, Posts } = feed(paging, [6, 5, 4, 3, 2, 1]);
    const list = await pages(Posts);
    blog.rows = posts(7, 6, 5, 4, 3, 2);
    for (let load = 0; load < 3; load++) await list.more();
    expect(list.ids().filter((id) => id !== 7)).toEqual([6, 5, 4, 3, 2]);
  });
});
