import { expectTypeOf } from 'expect-type';
import {
  arrayValues,
  buildSchema,
  type Denormalized,
  Entity,
  entity,
  type Normalized,
  normalizeToReferences,
  objectValues,
} from 'ngx-refstore/schema';

interface Country {
  code: 'de' | 'jp';
  name: string;
}
interface Company {
  id: number;
  country: Country;
}
interface User {
  id: string;
  name: string;
  employer: Company | null;
}
interface Comment {
  id: number;
  by: User;
  replies?: Comment[];
}
interface Post {
  id: string;
  title: string;
  author: User;
  comments: readonly Comment[];
  editor?: User | string;
  roles: Record<string, User>;
}
interface Blog {
  slug: string;
  posts: Post[];
}

const country = buildSchema(entity<Country>().id('code').name('countries'));
const company = buildSchema(entity<Company>().id('id').name('companies').prop('country', country));
const user = buildSchema(entity<User>().id('id').name('users').prop('employer', company));
const comment = buildSchema(entity<Comment>().id('id').name('comments').prop('by', user).prop('replies', 'comments'));
const post = buildSchema(
  entity<Post>()
    .name('posts')
    .id('id')
    .prop('author', user)
    .prop('comments', comment)
    .prop('editor', user)
    .prop('roles', objectValues(user)),
);
const blog = buildSchema(
  entity<Blog>()
    .id((record) => record.slug.length)
    .name('blogs')
    .prop('posts', arrayValues(post)),
);

declare const json: Blog;
const { result, entities } = blog.normalize(json);

expectTypeOf(result).toEqualTypeOf<number>();
expectTypeOf(blog.normalizeMany([json]).result).toEqualTypeOf<number[]>();
expectTypeOf<keyof typeof entities>().toEqualTypeOf<
  'blogs' | 'posts' | 'comments' | 'users' | 'companies' | 'countries'
>();
expectTypeOf(entities.blogs[1]).toEqualTypeOf<{ slug: string; posts: string[] }>();
expectTypeOf(entities.posts['1']).toEqualTypeOf<{
  id: string;
  title: string;
  author: string;
  comments: number[];
  editor?: string;
  roles: Record<string, string>;
}>();
expectTypeOf(entities.comments[1]).toEqualTypeOf<{ id: number; by: string; replies?: number[] }>();
expectTypeOf(entities.users['1'].employer).toEqualTypeOf<number | null>();
expectTypeOf(entities.companies[1].country).toEqualTypeOf<'de' | 'jp'>();
expectTypeOf(entities.countries['de']).toEqualTypeOf<Country>();
// @ts-expect-error There is no such table.
void entities.nope;

expectTypeOf<Denormalized<{ blogs: [typeof blog] }>>().toEqualTypeOf<{ blogs: Blog[] }>();
expectTypeOf<Normalized<{ blogs: [typeof blog] }>>().toEqualTypeOf<{ blogs: number[] }>();

const { data, references } = normalizeToReferences([], [user]);
expectTypeOf(data).toEqualTypeOf<{ id: string; name: string; employer: number | null }[]>();
expectTypeOf(references).toEqualTypeOf<{ companies: { id: number; country: 'de' | 'jp' }[]; countries: Country[] }>();
expectTypeOf(normalizeToReferences({}, comment).references.comments[0].replies).toEqualTypeOf<number[] | undefined>();

const posts = entity<Post>().id('id').name('posts');
// @ts-expect-error A post has no such field.
posts.prop('writer', user);
// @ts-expect-error Nor can its id be in one.
posts.id('slug');
// @ts-expect-error A record is no id.
posts.id('author');
// @ts-expect-error An author is no comment.
posts.prop('author', comment);
// @ts-expect-error Comments are no users.
posts.prop('comments', user);
// @ts-expect-error Nor in a list.
posts.prop('comments', [user]);
// @ts-expect-error A title holds no record.
posts.prop('title', user);
// @ts-expect-error An author is no array.
posts.prop('author', arrayValues(user));
// @ts-expect-error Comments are an array, not an object.
posts.prop('comments', objectValues(comment));
// @ts-expect-error The roles are users.
posts.prop('roles', objectValues(comment));
// @ts-expect-error The roles are an object of users, not one.
posts.prop('roles', user);
// @ts-expect-error Only the entity's own name stands for a schema.
posts.prop('author', 'users');
// @ts-expect-error An author is no post.
posts.prop('author', 'posts');
// @ts-expect-error It has no name.
buildSchema(entity<Post>().id('id'));
// @ts-expect-error It has no id.
buildSchema(entity<Post>().name('posts'));
// @ts-expect-error A blog is no post.
post.normalize(json);
// @ts-expect-error One blog is no list.
blog.normalizeMany(json);

const renamed = buildSchema(
  entity((input: { ID: number }) => ({ id: input.ID }))
    .id('id')
    .name('renamed'),
);
expectTypeOf(renamed.normalize({ ID: 1 }).entities.renamed[1]).toEqualTypeOf<{ id: number }>();
// @ts-expect-error It takes what `process` takes.
renamed.normalize({ id: 1 });

class Member extends Entity {
  id = '';
  name = '';
  employer = null;
}
posts.prop('author', Member);
// @ts-expect-error A comment has fields that the class lacks.
posts.prop('comments', Member);
// @ts-expect-error Also in a list.
posts.prop('comments', [Member]);
