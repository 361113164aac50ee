import {
  buildSchema,
  denormalize,
  Entity,
  entity,
  EntityMixin,
  normalize,
  type Schema,
  schema,
} from 'ngx-refstore/schema';
import { deepFreeze, thrownBy } from '../schema.fixture';

class User extends Entity {
  id = '';
  name = 'nobody';
  pinned: Post | null = null;
  get initial() {
    return this.name[0];
  }
  static override key = 'User';
  static override get schema() {
    return { pinned: Post };
  }
}

class Post extends Entity {
  id = '';
  author = User.fromJS();
  reviewer: User | null = null;
  createdAt = new Date(0);
  static override key = 'Post';
  static override schema = { author: User, reviewer: User, createdAt: Date };
  byline() {
    return `by ${this.author.name}`;
  }
}

function roundTrip<S extends Schema>(data: unknown, given: S) {
  const { result, entities } = normalize(deepFreeze(data), given);
  return denormalize(result, given, entities);
}

it('stores plain records, and reads instances with getters, methods and defaults', () => {
  const data = { id: 'p', author: { id: 'u', name: 'Ann' }, createdAt: '2020-01-02T00:00:00.000Z', extra: 1 };
  expect(normalize(data, Post).entities).toStrictEqual({
    Post: { p: { ...data, author: 'u' } },
    User: { u: data.author },
  });

  const post = roundTrip(data, Post)!;
  expect([post instanceof Post, post.byline(), post.author.initial]).toEqual([true, 'by Ann', 'A']);
  expect(post).toMatchObject({ reviewer: null, createdAt: new Date(data.createdAt), extra: 1 });
  expect(roundTrip({ id: 'p', createdAt: undefined }, Post)).toEqual(Post.fromJS({ id: 'p' }));
});

it('reads classes that refer to each other', () => {
  const post = roundTrip({ id: 'p', author: { id: 'u', pinned: 'p' } }, Post)!;
  expect(post.author.pinned).toBe(post);
});

it('takes instances as input', () => {
  const post = Post.fromJS({ id: 'p', author: User.fromJS({ id: 'u' }) });
  expect(roundTrip(post, Post)).toStrictEqual(post);
});

it('lets no field of a payload replace a getter or a prototype', () => {
  const user = roundTrip(
    JSON.parse('{"id": 1, "name": "Ann", "initial": "?", "pk": 5, "__proto__": {"name": "x"}}'),
    User,
  )!;
  expect([user instanceof User, user.initial]).toEqual([true, 'A']);
});

it('keeps a null relation, in an envelope too', () => {
  const data = { post: { id: 'p', reviewer: null }, next: null };
  expect(roundTrip(data, { post: Post, next: Post })).toMatchObject(data);
});

it('reads undefined for a record that has not arrived, even in a required field', () => {
  expect(roundTrip({ id: 'p', author: 'u' }, Post)).toMatchObject({ id: 'p', author: undefined });
});

it('revives values on read, and leaves null and undefined alone', () => {
  class Link extends Entity {
    static override schema = {
      url: (value: string) => new URL(value),
      hits: Number,
      seen: [Date],
      meta: { size: Number },
    };
  }
  const data = [
    { id: 1, url: 'http://localhost/a', hits: '0', seen: [0, null], meta: { size: '2' } },
    { id: 2, url: null, hits: undefined, meta: { size: null } },
  ];
  expect(normalize(data, [Link]).entities['Link']![1]).toEqual(data[0]);
  expect(roundTrip(data, [Link])!.map((link) => ({ ...link }))).toEqual([
    { id: 1, url: new URL('http://localhost/a'), hits: 0, seen: [new Date(0), null], meta: { size: 2 } },
    data[1],
  ]);
});

describe('pk', () => {
  it('is asked of the processed record, with its parent and key', () => {
    class Seat extends Entity {
      row = 0;
      hall = 'main';
      override pk(parent: { id: string }, key: string) {
        return `${parent.id}/${key}/${this.hall.toUpperCase()}/${this.row}`;
      }
      static override process(input: { ROW: number }, _parent: unknown, key: string) {
        return { row: input.ROW, key };
      }
    }
    expect(normalize({ id: 'x', seats: [{ ROW: 3 }] }, { seats: [Seat] }).entities).toEqual({
      Seat: { 'x/seats/MAIN/3': { row: 3, key: 'seats' } },
    });
  });

  it('may use getters, private fields and several fields, but not their defaults alone', () => {
    class Cell extends Entity {
      row = 0;
      column = 0;
      override pk() {
        return `${this.row}:${this.column}`;
      }
    }
    class Hidden extends Entity {
      #uid = '';
      set uid(uid: string) {
        this.#uid = uid;
      }
      get id() {
        return this.#uid;
      }
    }
    expect(
      normalize({ cells: [{ row: 0, column: 0 }, { row: 1 }], one: { uid: 'a' } }, { cells: [Cell], one: Hidden })
        .result,
    ).toEqual({ cells: ['0:0', '1:0'], one: 'a' });
    for (const Class of [Cell, Hidden]) expect(thrownBy(() => normalize({ other: 1 }, Class)).code).toBe('MISSING_ID');
  });

  it.each([NaN, true])('is never %p', (id) => {
    expect(thrownBy(() => normalize({ id }, User)).code).toBe('MISSING_ID');
  });

  it('never takes the default for a missing id', () => {
    class Page extends Entity {
      slug = '';
      override pk() {
        return this.slug;
      }
    }
    expect(thrownBy(() => normalize([{ slug: '' }, { title: 'x' }], [Page])).message).toContain(
      'Page: the record at data[1] has no id',
    );
    expect(thrownBy(() => normalize({ author: { id: 1 } }, Post)).code).toBe('MISSING_ID');
  });
});

describe('key', () => {
  it('is inherited if it is explicit, so the table is shared, and each class reads its own instances', () => {
    class Admin extends User {}
    const { result, entities } = normalize({ a: { id: 1, name: 'Ann' }, b: { id: 1 } }, { a: User, b: Admin });
    const read = denormalize(result, { a: User, b: Admin }, entities)!;
    expect([Object.keys(entities), read.a instanceof Admin, read.b instanceof Admin, read.b.name]).toEqual([
      ['User'],
      false,
      true,
      'Ann',
    ]);
  });

  it("is otherwise the class's name, and never that of another class", () => {
    const minified = () => class t extends Entity {};
    const [First, Second] = [minified(), minified()];
    class Sub extends First {}
    const data = { a: { id: 1, is: 'a' }, b: { id: 1, is: 'b' }, c: { id: 1, is: 'c' } };
    expect(roundTrip(data, { a: First, b: Second, c: Sub })).toEqual(data);
    expect([First.key, Second.key, Sub.key]).toEqual(['t', 't#2', 'Sub']);
  });

  it('can be assigned, as it is with useDefineForClassFields off', () => {
    class Assigned extends Entity {}
    Assigned.key = 'assigned';
    expect([Assigned.key, Post.key, class Other extends Entity {}.key]).toEqual(['assigned', 'Post', 'Other']);
  });
});

describe('validate', () => {
  class PostDetail extends Post {
    body = '';
    static override validate(record: Partial<PostDetail>) {
      return record.body === undefined ? 'the body is missing' : undefined;
    }
  }

  it('sees the merged record, and makes an error of its text on write', () => {
    expect(roundTrip([{ id: 1 }, { id: 1, body: 'x' }], [PostDetail])![0].body).toBe('x');
    expect(
      thrownBy(() => normalize({ posts: [{ id: 1, body: '' }, { id: 2 }] }, { posts: [PostDetail] })),
    ).toMatchObject({
      code: 'INVALID_RECORD',
      message: 'Post: the record 2 at data.posts[1] is not valid: the body is missing',
    });
  });

  it('means "not complete yet" on read', () => {
    const { entities } = normalize({ id: 1 }, Post);
    expect([denormalize(1, Post, entities)?.id, denormalize(1, PostDetail, entities)]).toEqual([1, undefined]);
  });
});

it('merges shallowly, unless merge says otherwise', () => {
  class Replacing extends Entity {
    static override merge(_existing: object, incoming: object) {
      return incoming;
    }
  }
  class Counting extends Entity {
    static override merge(existing: object, incoming: object) {
      return { ...super.merge(existing, incoming), table: this.key };
    }
  }
  const data = [
    { id: 1, a: 1 },
    { id: 1, b: 2 },
  ];
  expect(normalize({ a: data, b: data, c: data }, { a: [User], b: [Replacing], c: [Counting] }).entities).toEqual({
    User: { 1: { id: 1, a: 1, b: 2 } },
    Replacing: { 1: { id: 1, b: 2 } },
    Counting: { 1: { id: 1, a: 1, b: 2, table: 'Counting' } },
  });
});

it.each<[string, unknown]>([
  ['Post: data.posts is an Object, but must be a list', { posts: { error: 'down' } }],
  ['Post: data.posts is 5, but must be a list', { posts: 5 }],
  ['User: data.posts[0].author is true, but must be a record or its id', { posts: [{ id: 1, author: true }] }],
  ['Post: data.page is "<html>", but must be an object', { page: '<html>' }],
  ['Post: data is an Array, but must be an object', [{ id: 1 }]],
])('refuses the wrong shape: %s', (message, data) => {
  expect(thrownBy(() => normalize(data, { posts: [Post], page: { top: Post } })).message).toContain(message);
});

describe('EntityMixin', () => {
  class Todo {
    uid = '';
    due = new Date(0);
    owner: User | null = null;
    static kind = 'todo';
    get label() {
      return `#${this.uid}`;
    }
  }

  it('makes an entity of a class that exists, and leaves that class alone', () => {
    const TodoEntity = EntityMixin(Todo, { key: 'Todo', pk: 'uid', schema: { due: Date, owner: User } });
    const todo = roundTrip({ uid: 'a', due: 5, owner: { id: 1 } }, TodoEntity)!;
    expect([todo instanceof Todo, todo.label, todo.pk(), todo.due, todo.owner instanceof User]).toEqual([
      true,
      '#a',
      'a',
      new Date(5),
      true,
    ]);
    expect([TodoEntity.key, TodoEntity.kind, TodoEntity.fromJS({ uid: 'b' }).label]).toEqual(['Todo', 'todo', '#b']);
    expect(['key' in Todo, 'pk' in new Todo()]).toEqual([false, false]);
  });

  it('takes the other members as options, and can be extended', () => {
    class Chore extends EntityMixin(Todo, {
      pk: (todo) => todo.uid?.toLowerCase(),
      process: ({ UID }) => ({ uid: UID }),
      validate: ({ uid }) => (uid === 'BAD' ? 'bad' : undefined),
    }) {}
    expect(normalize({ UID: 'A' }, Chore).entities).toEqual({ Chore: { a: { uid: 'A' } } });
    expect(thrownBy(() => normalize({ UID: 'BAD' }, Chore)).code).toBe('INVALID_RECORD');
  });

  it("defaults to the class's own members, then to its name and id", () => {
    class Bare {
      id = 0;
    }
    class Keyed {
      static key = 'own';
      pk() {
        return 'only';
      }
    }
    expect(normalize({ a: { id: 1 }, b: {} }, { a: EntityMixin(Bare), b: EntityMixin(Keyed) }).entities).toEqual({
      Bare: { 1: { id: 1 } },
      own: { only: {} },
    });
  });
});

it('mixes with plain definitions and built schemas', () => {
  const team = buildSchema(entity<{ id: number; lead: User }>().id('id').name('teams').prop('lead', User));
  const office = new schema.Entity('offices', { team });
  class Company extends Entity {
    offices: { team: { lead: User } }[] = [];
    static override schema = { offices: [office] };
  }
  const company = roundTrip({ id: 1, offices: [{ id: 2, team: { id: 3, lead: { id: 4, name: 'Ann' } } }] }, Company)!;
  expect(company.offices[0].team.lead.initial).toBe('A');
});
