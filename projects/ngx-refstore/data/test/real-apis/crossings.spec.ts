import {
  COUNTED,
  counted,
  draft,
  post,
  posts,
  Reply,
  resource,
  send,
  serve,
  show,
  useFakeTimers,
} from './blog.fixture';

useFakeTimers();

it('fetches a detail whose missing field only a guess had', async () => {
  const blog = serve(posts(1));
  blog.wrap = (rows) => rows.map(({ body, ...summary }) => summary);
  const Posts = resource({ optimistic: true });
  await show(Posts.getList);
  blog.on('PATCH /posts/1', () => new Reply(422));
  const release = blog.hold('PATCH');
  await send(Posts.partialUpdate, { id: 1 }, { body: 'refused' });
  const detail = await show(Posts.get, { id: 1 });
  await release();
  expect(detail.value()).toEqual(post(1));
});

it('does not let a slow answer bring back a field that a write has emptied, and no answer had yet', async () => {
  const blog = serve([post(1, { tag: 'old' })]);
  const Posts = resource();
  const release = blog.hold('GET');
  const detail = await show(Posts.get, { id: 1 });
  blog.on('PATCH /posts/1', () => (blog.rows[0] = post(1)));
  await send(Posts.partialUpdate, { id: 1 }, { title: 'T1', tag: '' });
  await release();
  expect(detail.value()['tag']).toBeUndefined();
});

it('asks for the order of a page when two creates are answered in the other order', async () => {
  const blog = serve(posts(1, 2));
  blog.wrap = counted;
  const Posts = resource({ envelope: COUNTED });
  const list = await show(Posts.getList, { limit: 8 });
  const release = blog.hold('POST /posts?slow');
  blog.on('POST /posts?slow=1', () => post(4));
  await send(Posts.create.extend({ searchParams: {} }), { slow: 1 }, draft());
  blog.newId = () => 3;
  await send(Posts.create, draft());
  blog.rows.push(post(4));
  await release();
  expect(list.ids()).toEqual([1, 2, 3, 4]);
});

describe('with ids that change', () => {
  const rename = async (blog: ReturnType<typeof serve>, Posts: ReturnType<typeof resource>, id: string, to: string) => {
    blog.on(`PATCH /posts/${id}`, () => (blog.rows[blog.rows.findIndex((row) => row['id'] === id)] = post(to)));
    await send(Posts.partialUpdate, { id }, { title: `T${to}` });
  };

  it('has a row once that was created and renamed while its list was on its way', async () => {
    const blog = serve([]);
    const Posts = resource();
    blog.on('GET /posts', () => posts('b'));
    const release = blog.hold('GET');
    const list = await show(Posts.getList);
    blog.newId = () => 'a';
    await send(Posts.create, draft());
    await rename(blog, Posts, 'a', 'b');
    await release();
    expect(list.ids()).toEqual(['b']);
  });

  it('asks again after a 404 for an id that the record has got back since', async () => {
    const blog = serve(posts('a'));
    blog.wrap = (rows) => rows.map(({ body, ...summary }) => summary);
    const Posts = resource();
    await show(Posts.getList);
    const answerAsUsual = blog.on('GET /posts/a', () => new Reply(404));
    const release = blog.hold('GET /posts/a');
    const detail = await show(Posts.get, { id: 'a' });
    answerAsUsual();
    await rename(blog, Posts, 'a', 'b');
    await rename(blog, Posts, 'b', 'a');
    await release();
    expect([detail.error(), detail.value()]).toEqual([undefined, post('a')]);
  });
});
