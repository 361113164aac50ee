import { injectQuery } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, normalize, schema } from 'ngx-refstore/schema';
import { controller, mount, thrownBy } from '../../../test/data.fixture';

class Post extends Entity {
  static override key = 'posts';
  id = 0;
  type = '';
  title = '';
}
class Link extends Entity {
  static override key = 'links';
  id = 0;
  type = '';
}
class Poll extends Post {}

const item = new schema.Union({ post: Post, link: Link }, 'type');
const inOneTable = new schema.Union({ post: Post, article: Post, poll: Poll }, 'type');
const [post, link, poll] = [
  { id: 1, type: 'post' },
  { id: 1, type: 'link' },
  { id: 2, type: 'poll' },
];
const names = (records?: readonly (Post | Link)[]) => records?.map((each) => `${each.constructor.name} ${each.id}`);
const watch = (union: typeof item | typeof inOneTable) => mount(() => injectQuery(new schema.All(union))).ref;

describe('All of a Union', () => {
  it('is undefined until a table is written, and then follows every kind', async () => {
    const all = watch(item);
    expect(all()).toBeUndefined();
    await controller().set(Link, link);
    expect(names(all())).toEqual(['Link 1']);
    await controller().set([item], [post]);
    expect(names(all())).toEqual(['Post 1', 'Link 1']);
  });

  it('keeps the records that a write leaves alone, in a long list too', async () => {
    const all = watch(item);
    await controller().set(new schema.All(item), [link, ...Array.from({ length: 40 }, (_, id) => ({ ...post, id }))]);
    const before = all()!;
    await controller().set(Post, 3, { title: 'New' });
    expect(all()!.filter((record, index) => record !== before[index])).toEqual([{ ...post, id: 3, title: 'New' }]);
  });

  it('gives each record of a shared table once, as the kind that it has now', async () => {
    const all = watch(inOneTable);
    await controller().set([inOneTable], [post, poll]);
    expect(names(all())).toEqual(['Post 1', 'Poll 2']);
    await controller().set(Post, 2, { type: 'article' });
    expect(names(all())).toEqual(['Post 1', 'Post 2']);
  });

  it('refuses a kind that is no entity', () => {
    const all = new schema.All(new schema.Union({ posts: [Post] }, 'type'));
    expect(thrownBy(() => controller().get(all)).code).toBe('INVALID_SCHEMA');
  });
});

describe('Invalidate of a Union', () => {
  it('deletes the record of that kind, and not its namesake', async () => {
    const list = new Endpoint(async () => [post, link], { name: 'list', schema: [item] });
    const remove = new Endpoint(async () => link, { schema: new schema.Invalidate(item), sideEffect: true });
    await controller().fetch(list);
    expect(await controller().fetch(remove)).toBeUndefined();
    expect([names(controller().getResponse(list).data), names(watch(item)())]).toEqual([['Post 1'], ['Post 1']]);
  });

  it.each([2, { id: 2 }])('takes %j, which has no kind, where all kinds share a table', async (given) => {
    await controller().set([inOneTable], [post, poll]);
    await controller().set([new schema.Invalidate(inOneTable)], [given]);
    expect(names(watch(inOneTable)())).toEqual(['Post 1']);
  });

  it.each([1, { id: 1 }])('refuses %j where that could be either of two records', (given) => {
    const { code, message } = thrownBy(() => normalize(given, new schema.Invalidate(item)));
    expect([code, message]).toEqual(['WRONG_SHAPE', expect.stringContaining('a record that says its kind')]);
  });

  it('deletes nothing for a kind that is not in the map', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    expect(normalize({ id: 1, type: 'ad' }, new schema.Invalidate(item)).entities).toEqual({});
    expect(warn).toHaveBeenCalledTimes(1);
  });
});

describe('a kind that is not in the map', () => {
  const ad = { id: 1, type: 'ad' };

  it('passes through, with one warning for each kind in a response', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const others = [ad, ad, { id: 3 }, 7, { id: 1, schema: 'post' }];
    expect(normalize([post, ...others], [item]).result.slice(1)).toEqual(others);
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/kind "ad".*post, link/)],
      [expect.stringContaining('kind undefined')],
    ]);
  });

  it('is silent in production', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    jest.replaceProperty(globalThis as { ngDevMode?: unknown }, 'ngDevMode', false);
    expect([normalize([ad], [item]).result, warn.mock.calls]).toEqual([[ad], []]);
  });
});
