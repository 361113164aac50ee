import { expectTypeOf } from 'expect-type';
import {
  denormalize,
  type Denormalized,
  Entity,
  EntityMixin,
  type Id,
  normalize,
  type Normalized,
  type NormalizedSchema,
  normalizeToReferences,
  type Schema,
  schema,
} from 'ngx-refstore/schema';

class User extends Entity {
  id = '';
  name = '';
  posts: Post[] = [];
  static override readonly key = 'users';
  static override get schema() {
    return { posts: new schema.Collection([Post]) };
  }
}

class Post extends Entity {
  id = '';
  author: User | null = null;
  createdAt = new Date(0);
  static override readonly key = 'posts';
  static override schema = { author: User, createdAt: Date };
  static override indexes = ['id'] as const;
  excerpt() {
    return this.id;
  }
}

expectTypeOf(Post.fromJS({ id: '1' })).toEqualTypeOf<Post>();
// @ts-expect-error A post has no such field.
Post.fromJS({ title: '' });

const envelope = { items: [Post], top: User, at: Date, cursor: '' };
expectTypeOf<Denormalized<typeof envelope>>().toEqualTypeOf<{ items: Post[]; top: User; at: Date; cursor: string }>();
expectTypeOf(normalize({}, envelope).result).toEqualTypeOf<{ items: Id[]; top: Id; at: unknown; cursor: string }>();
expectTypeOf(denormalize([], [Post], {})).toEqualTypeOf<Post[] | undefined>();
expectTypeOf(normalize({}, Post).entities.posts?.['1']).toEqualTypeOf<
  { id: string; author: Id | null; createdAt: unknown } | undefined
>();
expectTypeOf(normalizeToReferences([], [Post]).references.users[0].name).toBeString();

const union = new schema.Union({ user: User, post: Post }, 'type');
const mixed = new schema.Array({ user: User, post: Post }, (value) => value.type);
const byName = new schema.Values(User);
expectTypeOf<Denormalized<typeof union>>().toEqualTypeOf<User | Post>();
expectTypeOf<Normalized<typeof union>>().toEqualTypeOf<{ id: Id; schema: 'user' } | { id: Id; schema: 'post' }>();
expectTypeOf(denormalize([], mixed, {})).toEqualTypeOf<(User | Post)[] | undefined>();
expectTypeOf(denormalize([], new schema.Array(User), {})).toEqualTypeOf<User[] | undefined>();
expectTypeOf(denormalize({}, byName, {})).toEqualTypeOf<Record<string, User> | undefined>();
expectTypeOf(denormalize({}, new schema.Object({ union }), {})).toEqualTypeOf<{ union: User | Post } | undefined>();

const list = new schema.Collection([Post]);
const count = new schema.Query(
  new schema.All(Post),
  (posts, author: string) => posts.filter((post) => post.author?.id === author).length,
);
expectTypeOf(denormalize('', list, {})).toEqualTypeOf<Post[] | undefined>();
expectTypeOf<Denormalized<typeof list.push>>().toEqualTypeOf<Post>();
expectTypeOf(denormalize({}, new schema.Collection(byName).assign, {})).toEqualTypeOf<
  Record<string, User> | undefined
>();
expectTypeOf(denormalize(undefined, count, {})).toEqualTypeOf<number | undefined>();

class Todo {
  uid = 0;
}
const TodoEntity = EntityMixin(Todo, { key: 'Todo', pk: 'uid' });
expectTypeOf(denormalize(1, TodoEntity, {})?.uid).toEqualTypeOf<number | undefined>();
expectTypeOf(normalize({}, TodoEntity).entities.Todo?.[1]).toEqualTypeOf<{ uid: number } | undefined>();
// @ts-expect-error A todo has no such field.
EntityMixin(Todo, { pk: 'id' });

// Code typed for normalizr.
interface Article {
  id: number;
}
const article: schema.Entity<Article> = new schema.Entity<Article>(
  'articles',
  { author: new schema.Entity('users') },
  { idAttribute: (value) => value.slug },
);
const anySchema: Schema<Article> = [article];
export const typed: NormalizedSchema<{ articles: Record<string, Article> }, number[]> = normalize<
  Article,
  { articles: Record<string, Article> },
  number[]
>([], anySchema);
expectTypeOf(normalize<Article>({}, article).entities['articles']).toEqualTypeOf<Record<string, Article> | undefined>();
expectTypeOf(denormalize(1, article, {})).toEqualTypeOf<Article | undefined>();
expectTypeOf<Denormalized<Schema>>().toBeUnknown();
// @ts-expect-error A name is no schema.
normalize({}, 'articles');

export const bare: [schema.Entity, schema.Array, schema.Values] = [
  article,
  new schema.Array(article),
  new schema.Values(article),
];
expectTypeOf(denormalize(1, new schema.Entity('untyped'), {})).toEqualTypeOf<Record<string, unknown> | undefined>();
export const picking = new schema.Entity('links', { to: (parent) => (parent.type === 'a' ? article : undefined) });
