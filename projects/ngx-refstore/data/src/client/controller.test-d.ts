import { expectTypeOf } from 'expect-type';
import type { Controller } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, type Id, schema } from 'ngx-refstore/schema';
import { of } from 'rxjs';
import { z } from 'zod';

class User extends Entity {
  id = '';
  name = '';
}
interface UserJson {
  id: string;
  name: string;
}
declare const controller: Controller;
declare const json: UserJson;

const getUser = new Endpoint(async (id: string) => ({ ...json, id }), {
  name: 'getUser',
  schema: User,
  lookup: (id) => id,
});
const findUser = new Endpoint((name: string) => of(name ? json : null), { schema: User });
const page = new Endpoint(async (cursor?: string) => ({ users: [json], cursor, total: 1 }), {
  schema: { users: [User] },
});
const count = new Endpoint(async (): Promise<unknown> => 1, { validate: z.number() });
const rename = new Endpoint(async (id: string, name: string) => ({ id, name }), {
  schema: User,
  sideEffect: true,
  getOptimisticResponse: (snap, id, name) => ({ ...snap.get(User, id), name }),
  update(result, _id, name) {
    expectTypeOf([result, name] as const).toEqualTypeOf<readonly [Id, string]>();
    return {};
  },
});

expectTypeOf(getUser('1')).toEqualTypeOf<Promise<UserJson>>();
expectTypeOf(count()).toEqualTypeOf<Promise<number>>();
expectTypeOf(controller.fetch(getUser, '1')).toEqualTypeOf<Promise<User>>();
expectTypeOf(controller.fetch(findUser, '')).toEqualTypeOf<Promise<User | null>>();
expectTypeOf(controller.fetch(page)).toEqualTypeOf<
  Promise<{ users: User[]; cursor: string | undefined; total: number }>
>();
expectTypeOf(controller.fetch(count)).toEqualTypeOf<Promise<number>>();
expectTypeOf(controller.fetch(rename, '1', 'x')).toEqualTypeOf<Promise<User>>();
expectTypeOf(controller.getResponse(getUser, '1').data).toEqualTypeOf<User | undefined>();
// @ts-expect-error The id is text.
void controller.fetch(getUser, 1);
// @ts-expect-error The id is missing.
void controller.invalidate(getUser);
// @ts-expect-error A mutation is never stale.
void controller.fetchIfStale(rename, '1', 'x');
// @ts-expect-error That is not what the endpoint answers.
void controller.setResponse(getUser, '1', 5);

expectTypeOf(controller.fetch(getUser.extend({ pollFrequency: 5 }), '1')).toEqualTypeOf<Promise<User>>();
expectTypeOf(controller.fetch(count.extend({ retry: 1 }))).toEqualTypeOf<Promise<number>>();
expectTypeOf(
  controller.fetch(getUser.extend({ schema: [User], fetch: async (n: number) => [json, n] }), 1),
).toEqualTypeOf<Promise<User[]>>();
expectTypeOf(rename.extend({}).sideEffect).toEqualTypeOf<true>();

const named = new schema.Query(new schema.All(User), (users, name: string) =>
  users.filter((user) => user.name === name),
);
expectTypeOf(controller.get(named, 'x')).toEqualTypeOf<User[] | undefined>();
// @ts-expect-error The query takes a name.
controller.get(named, 1);
void controller.set(User, '1', (previous) => ({ name: previous?.name.trim() }));
void controller.set(User, { id: '1' }, { name: 'x' });
