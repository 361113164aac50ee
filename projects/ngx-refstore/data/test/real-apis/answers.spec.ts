import { RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { controller } from '../data.fixture';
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

async function screen(options: object, rows = posts(1, 2)) {
  const blog = serve(rows);
  const Posts = resource(options);
  const record = await show(Posts.get, { id: rows[0]['id'] });
  const list = await show(Posts.getList);
  blog.reads();
  return { blog, Posts, list, record };
}

const text = (body: string, type = 'plain') => new Reply(200, body, { 'content-type': `text/${type}` });

describe.each(KINDS.flatMap(([kind, schema]) => [false, true].map((optimistic) => ({ kind, schema, optimistic }))))(
  'with $kind, optimistic: $optimistic',
  ({ kind: _kind, ...options }) => {
    it('takes an HTML page for an error', async () => {
      const { blog, Posts, list } = await screen(options);
      blog.on('PATCH /posts/1', () => text('<!doctype html><title>Log in</title>', 'html'));
      blog.on('DELETE /posts/2', () => text('<!doctype html><title>Log in</title>', 'html'));
      expect(await send(Posts.partialUpdate, { id: 1 }, { title: 'A' })).toHaveProperty('error');
      expect(await send(Posts.delete, { id: 2 })).toHaveProperty('error');
      expect(list.rows()).toEqual(posts(1, 2));
    });

    it.each([404, 410])('rejects a delete that gets %i, and fetches what shows the record', async (status) => {
      const { blog, Posts, list, record } = await screen(options);
      blog.answers('DELETE /posts/1', new Reply(status));
      expect(await send(Posts.delete, { id: 1 })).toMatchObject({ error: { status } });
      expect([list.ids(), record.error()]).toMatchObject([[2], { status: 404 }]);
    });

    it.each([{ id: 2 }, { deleted: 1 }, true, 2, text('OK')])(
      'takes %j to a delete for an acknowledgement',
      async (answer) => {
        const { blog, Posts, list } = await screen(options);
        blog.answers('DELETE /posts/1', answer);
        expect(await send(Posts.delete, { id: 1 })).not.toHaveProperty('error');
        expect(list.rows()).toEqual(posts(2));
      },
    );

    it.each([new Reply(202, { id: 77, job: 'queued' }), new Reply(204), { ok: true }, text('OK'), true, 1])(
      'keeps what was sent when an edit is answered with %j',
      async (answer) => {
        const { blog, Posts, list, record } = await screen(options);
        blog.answers('PATCH /posts/1', answer);
        expect(await send(Posts.partialUpdate, { id: 1 }, { title: 'A' })).not.toHaveProperty('error');
        expect([record.value(), list.ids()]).toEqual([post(1, { title: 'A' }), [1, 2]]);
      },
    );

    it('never stores an acknowledgement, and fetches the record if it names its fields', async () => {
      const { blog, Posts, record } = await screen(options);
      blog.answers('PATCH /posts/1', { status: 'success' });
      const release = blog.hold('GET');
      await send(Posts.partialUpdate, { id: 1 }, { title: 'A' });
      expect(record.value()).toEqual(post(1, { title: 'A' }));
      await release();
      expect(blog.reads().sort()).toEqual(['/posts', '/posts/1']);
    });

    it('lays a terse record over what was sent', async () => {
      const { blog, Posts, list } = await screen(options);
      blog.answers('PATCH /posts/1', { id: '1', body: 'theirs' });
      blog.answers('POST /posts', { id: 100, updatedAt: 5 });
      await send(Posts.partialUpdate, { id: 1 }, { title: 'A', body: 'mine' });
      await send(Posts.create, draft());
      expect(list.rows()).toMatchObject([{ title: 'A', body: 'theirs' }, post(2), draft({ id: 100, updatedAt: 5 })]);
      expect(blog.reads()).toEqual([]);
    });

    it.each([
      new Reply(201, null, { location: '/posts/100' }),
      new Reply(201, null, { location: 'https://blog.test/posts/100/' }),
      100,
      '100',
    ])('makes the record of %j and what was sent', async (answer) => {
      const { blog, Posts, list } = await screen(options);
      blog.answers('POST /posts', answer);
      blog.hold('GET');
      await send(Posts.create, draft());
      expect([list.ids().map(String), list.rows()[2]]).toMatchObject([['1', '2', '100'], draft()]);
    });

    it.each([1, { ok: true }, text('OK'), new Reply(202, { id: 77 })])(
      'fetches the lists when a create gets %j',
      async (answer) => {
        const { blog, Posts, list } = await screen(options);
        blog.answers('POST /posts', answer);
        const release = blog.hold('GET');
        await send(Posts.create, draft());
        expect(list.titles()).toEqual(options.optimistic ? ['T1', 'T2', 'New'] : ['T1', 'T2']);
        await release();
        expect(list.rows()).toEqual([...posts(1, 2), draft({ id: 100 })]);
      },
    );

    it('leaves undefined members and unknown fields out of what was sent', async () => {
      const { blog, Posts, record } = await screen(options);
      blog.on('PATCH /posts/1', () => new Reply(204));
      await send(Posts.partialUpdate, { id: 1 }, { title: 'A', body: undefined, password: 'secret' });
      expect(record.value()).toEqual(post(1, { title: 'A' }));
      expect(JSON.stringify(controller().getState())).not.toContain('secret');
    });

    it('fetches a first row, of which no field is known yet', async () => {
      const blog = serve([]);
      const Posts = resource(options);
      const list = await show(Posts.getList);
      blog.answers('POST /posts', { id: 100 });
      await send(Posts.create, draft());
      expect(list.rows()).toEqual([draft({ id: 100 })]);
    });

    it('lets a record with a new id take the place of the old, in lists, bindings and waiting writes', async () => {
      const { blog, Posts, list, record } = await screen(options, posts('a', 'b'));
      blog.on('PATCH /posts/a', () => (blog.rows[0] = post('z', { title: 'Z' })));
      const release = blog.hold('PATCH /posts/a');
      await send(Posts.partialUpdate, { id: 'a' }, { title: 'Z' });
      await send(Posts.partialUpdate, { id: 'a' }, { body: 'later' });
      await release();
      const renamed = post('z', { title: 'Z', body: 'later' });
      expect([list.rows(), record.value(), blog.rows[0]]).toEqual([[renamed, post('b')], renamed, renamed]);
    });
  },
);

it('points references at a changed id, until a response brings the old one again', async () => {
  class Comment extends Entity {
    static override schema = { post: Post };
    id = 0;
    post: Post | null = null;
  }
  const { blog, Posts, list } = await screen({}, posts('a', 'b'));
  blog.on('GET /comment', () => ({ id: 1, post: post('a') }));
  const comment = await show<Comment>(new RestEndpoint({ path: '/comment', schema: Comment }));
  await send(Posts.partialUpdate, { id: 'a' }, { id: 'z' });
  expect(comment.value().post?.id).toBe('z');
  blog.rows.push(post('a', { title: 'Another' }));
  list.reload();
  await pass();
  expect([list.ids(), comment.value().post?.id]).toEqual([['z', 'b', 'a'], 'z']);
  expect((await show(Posts.get, { id: 'a' })).value()['title']).toBe('Another');
});

it('takes no id for changed where the path names no cached record', async () => {
  const { blog, Posts, list } = await screen({});
  blog.on('PATCH /posts/mine', () => post(2, { title: 'A' }));
  await send(Posts.partialUpdate, { id: 'mine' }, { title: 'A' });
  await send(Posts.partialUpdate, { id: 'mine' }, { title: 'A' });
  expect(list.titles()).toEqual(['T1', 'A']);
  expect(blog.requests.at(-1)?.line).toBe('PATCH /posts/mine');
});

it.each([new Reply(201, null, { location: '/posts/100' }), 100])(
  'sends the edits that waited for %j',
  async (answer) => {
    const { blog, Posts, list } = await screen({ optimistic: true });
    blog.answers('POST /posts', answer);
    const release = blog.hold('POST');
    await send(Posts.create, draft());
    await send(Posts.partialUpdate, { id: list.ids()[2] }, { title: 'Edited' });
    await release();
    expect([blog.rows[2]['title'], list.titles()]).toEqual(['Edited', ['T1', 'T2', 'Edited']]);
  },
);

it("expires the entity's responses when what was sent is no record", async () => {
  const { blog, Posts, record } = await screen({});
  blog.on('PATCH /posts/1', () => ((blog.rows[0] = post(1, { title: 'A' })), { ok: true }));
  await send(Posts.partialUpdate, { id: 1 }, new FormData());
  expect(record.value()['title']).toBe('A');
});

it.each([new Reply(204), { id: 1 }])('erases nothing after %j under a class whose merge replaces', async (answer) => {
  class Replaced extends Post {
    static override merge(_existing: Row, incoming: Row) {
      return incoming;
    }
  }
  const { blog, Posts, record } = await screen({ schema: Replaced });
  blog.answers('PATCH /posts/1', answer);
  await send(Posts.partialUpdate, { id: 1 }, { title: 'A' });
  expect(record.value()).toEqual(post(1, { title: 'A' }));
});

it.each([
  ['partialUpdate', 'PATCH /posts/1', [{ id: 1 }, { title: 'A' }]],
  ['create', 'POST /posts', [draft()]],
] as const)('stores no junk, and warns, when the envelope of a %s was forgotten', async (member, line, args) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  const { blog, Posts, list } = await screen({});
  blog.on(line, (usual) => ({ data: usual() }));
  await send(Posts[member], ...args);
  expect(list.rows()).toEqual(blog.rows);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('envelope'));
});

describe.each([false, true])('an id that was given up (optimistic: %s)', (optimistic) => {
  it('may be taken back', async () => {
    const { blog, Posts, list, record } = await screen({ optimistic }, posts('a', 'b'));
    await send(Posts.partialUpdate, { id: 'a' }, { id: 'z' });
    await send(Posts.partialUpdate, { id: 'z' }, { id: 'a' });
    await send(Posts.partialUpdate, { id: 'a' }, { title: 'A' });
    expect([list.rows(), record.value(), list.titles()]).toEqual([blog.rows, blog.rows[0], ['A', 'Tb']]);
  });

  async function renamed() {
    const shown = await screen({ optimistic }, posts('a', 'b'));
    await send(shown.Posts.partialUpdate, { id: 'a' }, { id: 'z' });
    return shown;
  }

  it('may go to another record', async () => {
    const { Posts, list } = await renamed();
    await send(Posts.partialUpdate, { id: 'b' }, { id: 'a' });
    await send(Posts.partialUpdate, { id: 'a' }, { title: 'A' });
    expect(list.rows()).toEqual([post('z', { title: 'Ta' }), post('a', { title: 'A' })]);
  });

  it.each([{ id: 'a' }, {}])('may go to a new record that is sent with %j', async (fields) => {
    const { blog, Posts, list } = await renamed();
    blog.newId = () => 'a';
    await send(Posts.create, draft(fields));
    expect(list.ids()).toEqual(['z', 'b', 'a']);
  });

  it.each([{ id: 'a' }, new Reply(201, null, { location: '/posts/a' })])(
    'may go to a new record that is answered with %j',
    async (answer) => {
      const { blog, Posts, list } = await renamed();
      blog.newId = () => 'a';
      blog.answers('POST /posts', answer);
      await send(Posts.create, draft());
      expect(list.rows()).toEqual(blog.rows);
    },
  );

  it('still deletes the record', async () => {
    const { blog, Posts, list } = await renamed();
    await send(Posts.delete, { id: 'a' });
    expect([list.ids(), blog.rows]).toEqual([['b'], posts('b')]);
  });

  it('leaves a total as it is, and moves the row in a list that is sorted by id', async () => {
    const blog = serve(posts('a', 'b', 'c'));
    blog.wrap = counted;
    const Posts = resource({ optimistic, envelope: COUNTED });
    const lists = [await show(Posts.getList), await show(Posts.getList, { sort: 'id', limit: 2 })];
    await send(Posts.partialUpdate, { id: 'a' }, { id: 'z' });
    expect(lists.map((list) => [list.ids().join(''), list.value()['count']])).toEqual([
      ['zbc', 3],
      ['bc', 3],
    ]);
  });
});

it('takes the number that a create is answered with for no id if it is that of a row on another page', async () => {
  const blog = serve(posts(5, 6, 1));
  const Posts = resource();
  const list = await show(Posts.getList, { limit: 2 });
  blog.answers('POST /posts', 1);
  await send(Posts.create, draft());
  expect([list.ids(), (await show(Posts.getList)).rows()]).toEqual([[5, 6], blog.rows]);
});
