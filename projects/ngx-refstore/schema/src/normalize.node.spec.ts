import { denormalize, normalize, schema } from 'ngx-refstore/schema';
import { deepFreeze, thrownBy } from './schema.fixture';

const user = new schema.Entity('users');
const post = new schema.Entity('posts', { author: user, readers: [user] });
user.define({ pinned: post });

describe('normalize', () => {
  it('takes records out, merges repeats, and leaves the input and other keys alone', () => {
    const data = deepFreeze({
      total: 2,
      items: [
        { id: 'p1', author: { id: 'u1', name: 'Ann' }, readers: ['u2', { id: 'u1', age: 3 }] },
        { id: 'p2', author: null },
      ],
    });
    expect(normalize(data, { items: [post] })).toStrictEqual({
      result: { total: 2, items: ['p1', 'p2'] },
      entities: {
        posts: { p1: { id: 'p1', author: 'u1', readers: ['u2', 'u1'] }, p2: { id: 'p2', author: null } },
        users: { u1: { id: 'u1', name: 'Ann', age: 3 } },
      },
    });
  });

  it('takes a new definition for an Array, Values or a Union', () => {
    const [list, values] = [new schema.Array(post), new schema.Values(post)];
    const union = new schema.Union({}, 'kind');
    list.define(user);
    values.define(user);
    union.define({ person: user });
    const data = { list: [{ id: 1 }], values: { a: { id: 2 } }, union: { id: 3, kind: 'person' } };
    expect(normalize(data, { list, values, union }).entities).toEqual({
      users: { 1: { id: 1 }, 2: { id: 2 }, 3: data.union },
    });
  });

  it('never changes an object that a strategy hands back', () => {
    const same = new schema.Entity(
      'same',
      { by: user },
      { processStrategy: (value) => value, mergeStrategy: (_, b) => Object.freeze(b) },
    );
    const data = deepFreeze([1, 2, 3].map((id) => ({ id: 1, by: { id } })));
    expect(normalize(data, [same]).entities['same']).toEqual({ 1: { id: 1, by: 3 } });
  });

  it('follows a cycle both ways, with one object per record', () => {
    const author: Record<string, unknown> = { id: 'u1' };
    author['pinned'] = { id: 'p1', author, readers: [author] };
    const { result, entities } = normalize([author, author], [user]);
    expect(entities['posts']).toEqual({ p1: { id: 'p1', author: 'u1', readers: ['u1'] } });

    const [first, second] = denormalize(result, [user], entities)!;
    const pinned = first['pinned'] as { author: unknown; readers: unknown[] };
    for (const same of [second, pinned.author, pinned.readers[0]]) expect(same).toBe(first);
  });

  it('shows its key, idAttribute and getId', () => {
    const bySlug = new schema.Entity('pages', {}, { idAttribute: 'slug' });
    expect([bySlug.key, bySlug.idAttribute, bySlug.getId({ slug: 's' })]).toEqual(['pages', 'slug', 's']);
  });

  it('takes a definition that is added to after use', () => {
    const node = new schema.Entity('nodes');
    const data = { id: 1, next: { id: 2 } };
    normalize(data, node);
    node.define({ next: node });
    expect(Object.keys(normalize(data, node).entities['nodes']!)).toEqual(['1', '2']);
  });

  it('lets a function pick the schema from the parent, on the way back too', () => {
    const link = new schema.Entity('links', { to: (parent: { type: string }) => ({ user, post })[parent.type] });
    const data = ['user', 'post', 'other'].map((type) => ({ id: type, type, to: { id: 1, type } }));
    const { result, entities } = normalize(data, [link]);
    expect(Object.keys(entities)).toEqual(['links', 'users', 'posts']);
    expect(denormalize(result, [link], entities)).toEqual(data);
  });

  it('keeps a null relation null on the way back, under an object too', () => {
    const holder = new schema.Entity('holders', { by: user, all: [user], meta: { by: user } });
    const data = { id: 1, by: null, all: null, meta: null };
    expect(denormalize(1, holder, normalize(data, holder).entities)).toStrictEqual(data);
  });
});

describe('ids and keys', () => {
  it.each([0, '', 'constructor', '__proto__', 'hasOwnProperty'])('takes %p for an ordinary id', (id) => {
    const mixed = new schema.Array({ user }, () => 'user');
    const { result, entities } = normalize(
      [
        { id, n: 1 },
        { id, m: 2 },
      ],
      mixed,
    );
    expect(Object.entries(entities['users']!)).toEqual([[String(id), { id, n: 1, m: 2 }]]);
    expect(denormalize(result, mixed, entities)).toEqual([
      { id, n: 1, m: 2 },
      { id, n: 1, m: 2 },
    ]);
    expect(denormalize(id, user, { users: {} })).toBeUndefined();
  });

  it.each(['__proto__', 'constructor'])('takes %p for an ordinary field, key, kind and table', (key) => {
    jest.spyOn(console, 'warn').mockImplementation();
    const odd = new schema.Entity(key, Object.fromEntries([[key, user]]));
    const shape = { values: new schema.Values(odd), mixed: new schema.Array({ user }, 'kind') };
    const json = `{"${key}": {"x": 1}, "mixed": [{"kind": "${key}"}], "values": {
      "${key}": {"id": 1, "${key}": {"id": 2, "${key}": {"polluted": true}}},
      "again": {"id": 1, "${key}": {"id": 2, "${key}": {"polluted": true}}}, "without": {"id": 3}}}`;
    const { result, entities } = normalize(JSON.parse(json), shape);

    expect(Object.keys(entities)).toEqual([key, 'users']);
    expect(entities['users']![2]['polluted']).toBeUndefined();
    expect(JSON.stringify(denormalize(result, shape, entities))).toBe(JSON.stringify(JSON.parse(json)));
    expect({}).not.toHaveProperty('polluted');
  });
});

describe('bad input', () => {
  const ok = { id: 'p', author: { id: 'u' } };

  it.each<[string, string, unknown, unknown]>([
    [
      'MISSING_ID',
      'users: the record at data[3].author has no id (it has: name).',
      [ok, ok, ok, { id: 1, author: { name: 'x' } }],
      [post],
    ],
    [
      'MISSING_ID',
      'posts: the record at data["a b"] has no id (it is null).',
      { 'a b': { id: null } },
      new schema.Values(post),
    ],
    ['MISSING_ID', '(it is an Object)', { id: { $oid: 'x' } }, post],
    ['WRONG_SHAPE', 'posts: data is "<html>", but must be a list.', '<html>', [post]],
    ['WRONG_SHAPE', 'posts: data is "<html>", but must be an object.', '<html>', { items: [post] }],
    ['WRONG_SHAPE', 'posts: data.items is "<html>", but must be a list.', { items: '<html>' }, { items: [post] }],
    ['WRONG_SHAPE', 'users: data[0].readers is "", but', [{ id: 1, readers: '' }], [post]],
    ['WRONG_SHAPE', 'users: data.author is an Array, but must be a record or its id.', { id: 1, author: [] }, post],
    ['WRONG_SHAPE', 'posts: data is null', null, post],
    ['WRONG_SHAPE', 'posts: data is undefined', undefined, [post]],
    ['INVALID_SCHEMA', 'The schema is a list of 2', [], [post, user]],
    ['INVALID_SCHEMA', 'for a class, use EntityMixin', [{ id: 1 }], [Map]],
    ['INVALID_SCHEMA', 'The schema is undefined', [], undefined],
    ['INVALID_SCHEMA', 'loops.next is undefined', { id: 1 }, new schema.Entity('loops', { next: undefined as never })],
  ])('throws %s: %s', (code, message, data, given) => {
    expect(thrownBy(() => normalize(data, given as never))).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  it('quotes only the start of a long text', () => {
    expect(thrownBy(() => normalize('x'.repeat(10_000), [post])).message.length).toBeLessThan(200);
  });

  it.each([() => new schema.Entity(''), () => new schema.Union({ user }, undefined as never)])('refuses %p', (make) => {
    expect(thrownBy(make).code).toBe('INVALID_SCHEMA');
  });

  it('refuses to read without tables', () => {
    expect(thrownBy(() => denormalize(1, user, undefined as never)).message).toContain('the entities are undefined');
  });
});

describe('size', () => {
  const link = new schema.Entity('links');
  link.define({ next: link, all: [link], deep: { in: new schema.Values(new schema.Array({ link }, () => 'link')) } });

  function nest(depth: number, wrap: (inner: object) => object) {
    let data: object = { id: 0 };
    for (let id = 1; id < depth; id++) data = { id, ...wrap(data) };
    return data;
  }

  it.each<[string, (inner: object) => object]>([
    ['directly', (next) => ({ next })],
    ['through many containers', (inner) => ({ deep: { in: { key: [inner] } } })],
  ])('takes 1,000 records nested %s, and refuses more', (_, wrap) => {
    expect(Object.keys(normalize(nest(1000, wrap), link).entities['links']!)).toHaveLength(1000);
    for (const depth of [1001, 100_000]) {
      const error = thrownBy(() => normalize(nest(depth, wrap), link));
      expect([error.code, error.message.length < 300]).toEqual(['TOO_DEEP', true]);
      expect(error.message).toMatch(/^links: data\..* is nested more than 1000 records deep/);
    }
  });

  it('refuses a cycle that passes through no record', () => {
    const folder = new schema.Object({});
    folder.define({ inner: folder });
    const data: Record<string, unknown> = {};
    data['inner'] = data;
    expect(thrownBy(() => normalize(data, folder)).code).toBe('TOO_DEEP');
  });

  const COUNT = 50_000;
  const tableOf = (fields: (id: number) => object) => ({
    links: Object.fromEntries(Array.from({ length: COUNT }, (_, id) => [id, { id, ...fields(id) }])),
  });

  it('reads back a chain of 50,000 records', () => {
    let length = 0;
    let record = denormalize(
      0,
      link,
      tableOf((id) => ({ next: id + 1 })),
    );
    for (; record; record = record['next'] as typeof record) length++;
    expect(length).toBe(COUNT);
  });

  it('reads back a dense two-way graph of 50,000 records', () => {
    const steps = [1, -1, 7, -7, 331, -331, 9973, -9973];
    const first = denormalize(
      0,
      link,
      tableOf((id) => ({ all: steps.map((step) => (id + step + COUNT) % COUNT) })),
    );
    const seen = new Set([first]);
    for (const record of seen) for (const other of record!['all'] as (typeof first)[]) seen.add(other);
    expect([seen.size, seen.has(undefined)]).toEqual([COUNT, false]);
  });
});
