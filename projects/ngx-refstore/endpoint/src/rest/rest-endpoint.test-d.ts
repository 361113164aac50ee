import { expectTypeOf } from 'expect-type';
import { type Controller, injectData, injectMutation } from 'ngx-refstore/data';
import { createResource, RestEndpoint, type RestGenerics } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { z } from 'zod';

class User extends Entity {
  id = 0;
  name = '';
}
class Task extends Entity {
  id = 0;
  title = '';
  due = new Date(0);
  assignee: User | null = null;
}
declare const controller: Controller;

const file = new RestEndpoint({
  path: '/repos/:owner/:repo_2{/at/:ref}/*rest.json',
  searchParams: {} as { raw?: boolean },
});
expectTypeOf(file).parameters.toEqualTypeOf<
  [
    {
      owner: string | number;
      repo_2: string | number;
      ref?: string | number;
      rest: string | readonly (string | number)[];
      raw?: boolean | null;
    },
  ]
>();
expectTypeOf(file).returns.toEqualTypeOf<Promise<unknown>>();

class Api<const O extends RestGenerics> extends RestEndpoint<O> {
  override urlPrefix = '/api';
  override dataExpiryLength = 5;
  readonly version = 2;
  override async getHeaders(headers: Record<string, string>) {
    return { ...headers, Authorization: 'token' };
  }
  override process(value: { data: unknown }) {
    return value.data;
  }
}

const getTask = new Api({ path: '/tasks/:id', schema: Task, lookup: ({ id }) => id });
expectTypeOf(controller.fetch(getTask, { id: 1 })).toEqualTypeOf<Promise<Task>>();
expectTypeOf(getTask({ id: 1 }))
  .resolves.toHaveProperty('due')
  .toBeString();
expectTypeOf(injectData(getTask, () => ({ id: 1 })).value()).toEqualTypeOf<Task | undefined>();
// @ts-expect-error The id is missing.
void controller.fetch(getTask, {});
// @ts-expect-error The path has no such parameter.
void getTask({ id: 1, ID: 1 });
// @ts-expect-error It has no Collection, so no adders.
void getTask.push({});

const rename = getTask.extend({
  method: 'PATCH',
  body: {} as { title: string },
  getOptimisticResponse: (_, { id }, { title }) => ({ id, title: title.trim() }),
});
expectTypeOf(controller.fetch(rename, { id: 1 }, { title: 'x' })).toEqualTypeOf<Promise<Task>>();
expectTypeOf<typeof rename.version>().toEqualTypeOf<2>();
// @ts-expect-error The body is missing.
void rename({ id: 1 });
// @ts-expect-error A title is text.
void rename({ id: 1 }, { title: 1 });
// @ts-expect-error A mutation cannot be read.
injectData(rename, { id: 1 }, { title: 'x' });

const search = new RestEndpoint({
  path: '/search',
  method: 'POST',
  sideEffect: false,
  body: {} as { q: string },
  schema: [Task],
});
expectTypeOf(injectData(search, { q: 'x' }).value()).toEqualTypeOf<Task[] | undefined>();
expectTypeOf(new RestEndpoint({ path: '/n', validate: z.number() })()).toEqualTypeOf<Promise<number>>();
expectTypeOf(new RestEndpoint({ path: '/csv', responseType: 'text' })()).toEqualTypeOf<Promise<string>>();
expectTypeOf(
  controller.fetch(new RestEndpoint({ path: '/n', process: (value: { n: number }) => value.n })),
).toEqualTypeOf<Promise<number>>();
// @ts-expect-error There is no such option.
void new RestEndpoint({ path: '/n', methd: 'POST' });
// @ts-expect-error It takes no parameters.
void new RestEndpoint({ path: '/n' })({ q: 1 });

const feed = new RestEndpoint({
  path: '/users/:user/feed',
  schema: { page: { results: new schema.Collection([Task]) }, next: '' },
  paginationField: 'cursor',
});
expectTypeOf(controller.fetch(feed.getPage, { user: 1, cursor: 'a' })).toEqualTypeOf<
  Promise<{ page: { results: Task[] }; next: string }>
>();
expectTypeOf(controller.fetch(feed.unshift, { user: 1 }, { title: 'x' })).toEqualTypeOf<Promise<Task>>();
// @ts-expect-error A page needs its cursor.
void controller.fetch(feed.getPage, { user: 1 });

const Tasks = createResource({
  path: '/projects/:project/tasks/:id',
  schema: Task,
  searchParams: {} as { assignee?: string },
  paginationField: 'page',
  optimistic: true,
  Endpoint: Api,
  getHeaders: (headers) => headers,
});
expectTypeOf(injectData(Tasks.getList, () => ({ project: 1, assignee: 'u' })).value()).toEqualTypeOf<
  Task[] | undefined
>();
expectTypeOf(controller.fetch(Tasks.get, { project: 1, id: 1 })).toEqualTypeOf<Promise<Task>>();
expectTypeOf(controller.fetch(Tasks.getList.getPage, { project: 1, page: 2 })).toEqualTypeOf<Promise<Task[]>>();
expectTypeOf(
  injectMutation(Tasks.create).mutate({ project: 1 }, { title: 'x', assignee: 5, due: new Date() }),
).toEqualTypeOf<Promise<Task>>();
expectTypeOf(controller.fetch(Tasks.partialUpdate, { project: 1, id: 1 }, { title: 'x' })).toEqualTypeOf<
  Promise<Task>
>();
expectTypeOf(controller.fetch(Tasks.getList.move, { project: 1, id: 1 }, { title: 'x' })).toEqualTypeOf<
  Promise<Task>
>();
expectTypeOf(controller.fetch(Tasks.delete, { project: 1, id: 1 })).toEqualTypeOf<Promise<undefined>>();
// @ts-expect-error The list has no id.
void Tasks.getList({ project: 1, id: 1 });
// @ts-expect-error A task has no such field.
void controller.fetch(Tasks.update, { project: 1, id: 1 }, { titel: 'x' });
// @ts-expect-error The list has no such query parameter.
void Tasks.getList({ project: 1, asignee: 'u' });

const Users = createResource({ path: '/users/:id', schema: User });
void controller.fetch(Users.create, { name: 'x' });
void controller.fetch(Users.getList);

const More = Users.extend('deleteMany', {
  path: '/users',
  method: 'DELETE',
  body: [] as string[],
  schema: [new schema.Invalidate(User)],
  process: (_, ids) => ids.map((id) => ({ id })),
})
  .extend({
    getList: { searchParams: {} as { q: string }, schema: { results: new schema.Collection([User]), total: 0 } },
    get: { lookup: ({ id }) => id },
  })
  .extend((base) => ({ me: base.get.extend({ path: '/me' }) }));
void controller.fetch(More.deleteMany, ['1']);
expectTypeOf(controller.fetch(More.getList, { q: 'x' })).toEqualTypeOf<Promise<{ results: User[]; total: number }>>();
expectTypeOf(controller.fetch(More.me)).toEqualTypeOf<Promise<User>>();
expectTypeOf(controller.fetch(More.get, { id: 1 })).toEqualTypeOf<Promise<User>>();
expectTypeOf(controller.fetch(More.create, { name: 'x' })).toEqualTypeOf<Promise<User>>();
// @ts-expect-error The ids are text.
void controller.fetch(More.deleteMany, [1]);
// @ts-expect-error The list now needs its query.
void controller.fetch(More.getList);
// @ts-expect-error There is no such member.
void Users.deleteMany;

const Notes = createResource({ path: '/notes/:id', schema: Task });
// @ts-expect-error There is no such option.
Notes.get.extend({ name: 'a', pollFrequncy: 5 });
// @ts-expect-error Nor for a member.
Notes.extend('get', { name: 'a', pollFrequncy: 5 });
// @ts-expect-error Nor for several.
Notes.extend({ get: { name: 'a', pollFrequncy: 5 } });

const BoardNotes = Notes.extend('getList', { path: '/boards/:board/notes' });
void BoardNotes.create({ board: 1 }, { title: 'A' });
// @ts-expect-error `create` has followed the list, and needs its parameter.
void BoardNotes.create({ title: 'A' });

// Changes that say nothing of the types leave them as they are.
expectTypeOf(Notes.get.extend({ pollFrequency: 5 })).parameters.toEqualTypeOf<[{ id: string | number }]>();
expectTypeOf(Notes.extend('get', { name: 'a' }).get).parameters.toEqualTypeOf<[{ id: string | number }]>();
expectTypeOf(Notes.extend({ get: { name: 'a' } }).get).parameters.toEqualTypeOf<[{ id: string | number }]>();
