import { KINDS, pass, Post, post, posts, resource, type Row, send, serve, show, useFakeTimers } from './blog.fixture';

useFakeTimers();

const summaries = (rows: Row[]) => rows.map(({ body, ...summary }) => summary);

describe.each(KINDS)('with %s', (_, schema) => {
  it('does not let a list that omits a field make it fresh', async () => {
    const blog = serve(posts(1));
    blog.wrap = summaries;
    const Posts = resource({ schema });
    await send(Posts.get, { id: 1 });
    await pass(120_000);
    blog.rows = [post(1, { body: 'newer' })];
    await show(Posts.getList);
    expect((await show(Posts.get, { id: 1 })).value()['body']).toBe('newer');
  });

  it('shows the summary while it fetches the detail', async () => {
    const blog = serve(posts(1, 2));
    blog.wrap = summaries;
    const Posts = resource({ schema });
    await show(Posts.getList);
    for (const id of [1, 2]) {
      const release = blog.hold('GET');
      const detail = await show(Posts.get, { id });
      if (schema !== Post) expect(detail.value()).toEqual(summaries(posts(id))[0]);
      await release();
      expect(detail.value()).toEqual(post(id));
    }
  });

  it('answers from the cache once it is known that a row has all that the detail gives', async () => {
    const blog = serve(posts(1, 2));
    const Posts = resource({ schema });
    await show(Posts.getList);
    await show(Posts.get, { id: 1 });
    blog.reads();
    expect([(await show(Posts.get, { id: 2 })).value(), blog.reads()]).toEqual([post(2), []]);
  });
});

describe.each(KINDS)('a field that a response omits, with %s', (_, schema) => {
  async function tagged() {
    const blog = serve([post(1, { tag: 'old' })]);
    const Posts = resource({ schema });
    const detail = await show(Posts.get, { id: 1 });
    return { blog, Posts, detail, tag: () => detail.value()['tag'] };
  }

  it.each(['get', 'getList'] as const)('is gone if the last response to the same %s had it', async (member) => {
    const { blog, Posts, tag } = await tagged();
    const args = member === 'get' ? [{ id: 1 }] : [];
    await send(Posts[member], ...args);
    blog.rows = posts(1);
    await send(Posts[member], ...args);
    expect(tag()).toBeUndefined();
  });

  it('stays if only another request had it', async () => {
    const { blog, Posts, tag } = await tagged();
    blog.wrap = () => posts(1);
    await send(Posts.getList);
    await send(Posts.getList);
    expect(tag()).toBe('old');
  });

  it('stays if a later write has set it', async () => {
    const { blog, Posts, detail, tag } = await tagged();
    blog.on('GET /posts/1', () => post(1));
    const release = blog.hold('GET');
    detail.reload();
    await pass();
    await send(Posts.partialUpdate, { id: 1 }, { tag: 'new' });
    await release();
    expect(tag()).toBe('new');
  });

  it('stays if the record stood at another place in the answer', async () => {
    const blog = serve([]);
    const getHome = resource({ schema }).getList.extend({ schema: { featured: [schema], recent: [schema] } });
    blog.wrap = () => ({ featured: [post(1, { tag: 'old' })], recent: [] });
    const home = await show<{ recent: Row[] }>(getHome);
    blog.wrap = () => ({ featured: [], recent: posts(1) });
    await send(getHome);
    expect(home.value().recent[0]['tag']).toBe('old');
  });
});

it("does not let a detail class's validate refuse a guess on a summary", async () => {
  class Detail extends Post {
    static override validate(record: Row) {
      return 'body' in record ? undefined : 'It has no body.';
    }
  }
  const blog = serve(posts(1));
  blog.wrap = summaries;
  const list = await show(resource().getList);
  blog.hold('PATCH');
  const outcome = await send(resource({ schema: Detail, optimistic: true }).partialUpdate, { id: 1 }, { title: 'A' });
  expect([list.titles(), outcome, blog.reported]).toEqual([['A'], {}, []]);
});
