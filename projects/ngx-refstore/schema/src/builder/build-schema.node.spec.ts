import { arrayValues, buildSchema, denormalize, entity, normalize, objectValues } from 'ngx-refstore/schema';
import { deepFreeze, thrownBy } from '../schema.fixture';

interface User {
  id: number;
  name: string;
}
interface Comment {
  id: string;
  by: User | number;
  replies?: Comment[];
}
interface Post {
  id: string;
  author: User | null;
  comments: Comment[];
  likes?: User[];
  roles?: Record<string, User>;
}

const user = buildSchema(entity<User>().id('id').name('users'));
const comment = buildSchema(entity<Comment>().id('id').name('comments').prop('by', user).prop('replies', 'comments'));
const post = buildSchema(
  entity<Post>()
    .id('id')
    .name('posts')
    .prop('author', user)
    .prop('comments', comment)
    .prop('likes', arrayValues(user))
    .prop('roles', objectValues(user)),
);
const [ann, bob] = [
  { id: 1, name: 'Ann' },
  { id: 2, name: 'Bob' },
];

it('normalizes one record, an array, values and itself, and reads them back', () => {
  const data: Post = deepFreeze({
    id: 'p',
    author: ann,
    comments: [{ id: 'c1', by: bob, replies: [{ id: 'c2', by: ann }] }],
    likes: [bob],
    roles: { editor: bob },
  });
  const { result, entities } = post.normalize(data);
  expect({ result, entities }).toStrictEqual({
    result: 'p',
    entities: {
      posts: { p: { id: 'p', author: 1, comments: ['c1'], likes: [2], roles: { editor: 2 } } },
      comments: { c1: { id: 'c1', by: 2, replies: ['c2'] }, c2: { id: 'c2', by: 1 } },
      users: { 1: ann, 2: bob },
    },
  });
  expect(denormalize(result, post, entities)).toStrictEqual(data);
  expect(normalize([data], [post]).entities).toStrictEqual(entities);
});

it('has every table that its types promise, even if empty', () => {
  expect(post.normalizeMany([{ id: 'p', author: null, comments: [] }])).toStrictEqual({
    result: ['p'],
    entities: { posts: { p: { id: 'p', author: null, comments: [] } }, comments: {}, users: {} },
  });
});

it('processes a record, and then takes its id', () => {
  const person = buildSchema(
    entity((input: { NAME: string }) => ({ name: input.NAME }))
      .id(({ name }) => name.toLowerCase())
      .name('people'),
  );
  expect([person.key, person.normalize({ NAME: 'Ann' }).entities.people]).toEqual(['people', { ann: { name: 'Ann' } }]);
});

it('leaves a builder as it was after each step', () => {
  const base = entity<User>().id('id');
  expect([base.name('a'), base.name('b')].map((builder) => buildSchema(builder).key)).toEqual(['a', 'b']);
});

it.each<[string, () => unknown]>([
  ["The builder's name is undefined", () => buildSchema(entity<User>().id('id') as never)],
  ['The id of users is undefined', () => buildSchema(entity<User>().name('users') as never)],
  [
    'A prop of c is "other"',
    () =>
      buildSchema(
        entity<Comment>()
          .id('id')
          .name('c')
          .prop('replies', 'other' as never),
      ),
  ],
  ['users: data.likes is an Object, but must be a list', () => post.normalize({ id: 'p', likes: ann } as never)],
  ['users: data.roles is an Array, but must be an object', () => post.normalize({ id: 'p', roles: [ann] } as never)],
  [
    'users: the record at data[0].comments[0].by has no id',
    () => post.normalizeMany([{ id: 1, comments: [{ id: 1, by: {} }] }] as never),
  ],
])('throws: %s', (message, run) => {
  expect(thrownBy(run).message).toContain(message);
});
