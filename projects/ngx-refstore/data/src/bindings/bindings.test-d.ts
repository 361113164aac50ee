import { type InputSignal, type Resource, type ResourceSnapshot, type Signal, signal } from '@angular/core';
import type { ResolveFn, Routes } from '@angular/router';
import { expectTypeOf } from 'expect-type';
import {
  type DataRef,
  injectCached,
  injectData,
  injectLive,
  injectMutation,
  injectQuery,
  injectSubscription,
  resolveData,
} from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';

class User extends Entity {
  id = '';
  name = '';
}
declare const id: InputSignal<string>;
declare const maybeId: Signal<string | undefined>;

const getUser = new Endpoint(async (id: string) => ({ id }), { schema: User });
const findUser = new Endpoint(async (name: string) => (name ? { id: name } : null), { schema: User });
const search = new Endpoint(async (_text: string, _page?: { size: number; sort?: 'name' | 'id' }) => [{}], {
  schema: [User],
});
const count = new Endpoint(async () => 1);
const sum = new Endpoint(async (numbers: number[]) => numbers.length);
const rename = new Endpoint(async (id: string, name: string) => ({ id, name }), { schema: User, sideEffect: true });

const user = injectData(getUser, id);
expectTypeOf(user).toEqualTypeOf<DataRef<User | undefined>>();
expectTypeOf(user).toExtend<Resource<User | undefined>>();
expectTypeOf(user.snapshot()).toEqualTypeOf<ResourceSnapshot<User | undefined>>();
expectTypeOf(user.latest()).toEqualTypeOf<User | undefined>();
expectTypeOf(user.error()).toEqualTypeOf<Error | undefined>();
if (user.hasValue()) {
  expectTypeOf(user.value()).toEqualTypeOf<User>();
  expectTypeOf(user.latest()).toEqualTypeOf<User>();
} else {
  expectTypeOf(user.reload()).toEqualTypeOf<boolean>();
}
const found = injectData(findUser, 'x');
if (found.hasValue()) expectTypeOf(found.value()).toEqualTypeOf<User | null>();
// @ts-expect-error It is read-only.
user.value.set(undefined);

injectData(getUser, '1');
injectData(getUser, null);
injectData(getUser, maybeId);
injectData(getUser, () => user.value()?.id);
injectData(search, null);
injectData(search, id, () => ({ size: 5, sort: 'name' }));
injectData(search, id, signal({ size: 5 }));
expectTypeOf(injectLive(search, id).value()).toEqualTypeOf<User[] | undefined>();
expectTypeOf(injectData(count).value()).toEqualTypeOf<number | undefined>();
expectTypeOf(injectCached(getUser, id)).toEqualTypeOf<Signal<User | undefined>>();
// @ts-expect-error The id is text.
injectData(getUser, signal(1));
// @ts-expect-error The id is missing.
injectData(getUser);
// @ts-expect-error A plain undefined is an argument, and does not mean "not yet".
injectData(getUser, undefined);
// @ts-expect-error There is one argument too many.
injectData(getUser, '1', '2');

// @ts-expect-error A mutation cannot be read.
injectData(rename, '1', 'x');
// @ts-expect-error A mutation cannot be read.
injectLive(rename, '1', 'x');
// @ts-expect-error A mutation cannot be polled.
injectSubscription(rename, '1', 'x');
// @ts-expect-error A mutation's response is not cached.
injectCached(rename, '1', 'x');
// @ts-expect-error A mutation cannot be read.
resolveData(rename, () => ['1', 'x']);

const named = new schema.Query(new schema.All(User), (users, name: string) => users.some((each) => each.name === name));
expectTypeOf(injectQuery(User, id)()).toEqualTypeOf<User | undefined>();
expectTypeOf(injectQuery(User, () => ({ name: id() }))()).toEqualTypeOf<User | undefined>();
expectTypeOf(injectQuery(new schema.All(User))()).toEqualTypeOf<User[] | undefined>();
expectTypeOf(injectQuery(new schema.Collection([User]), { team: 1 })()).toEqualTypeOf<User[] | undefined>();
expectTypeOf(injectQuery(named, maybeId)()).toEqualTypeOf<boolean | undefined>();
// @ts-expect-error The query takes a name.
injectQuery(named, () => 1);

const save = injectMutation(rename);
expectTypeOf(save.mutate).toEqualTypeOf<(id: string, name: string) => Promise<User>>();
expectTypeOf(save.value).toEqualTypeOf<Signal<User | undefined>>();
expectTypeOf(save.pending).toEqualTypeOf<Signal<boolean>>();

expectTypeOf(resolveData(getUser, (route) => route.paramMap.get('id'))).toEqualTypeOf<ResolveFn<User | undefined>>();
export const routes: Routes = [
  {
    resolve: {
      count: resolveData(count),
      user: resolveData(getUser, (route) => [route.params['id']]),
      first: resolveData(search, (route) => route.fragment),
      sorted: resolveData(search, () => ['x', { size: 5, sort: 'name' }]),
      sum: resolveData(sum, () => [[1, 2]]),
    },
  },
];
// @ts-expect-error The id must come from somewhere.
resolveData(getUser);
// @ts-expect-error The id is text.
resolveData(getUser, () => 1);
// @ts-expect-error An array would be taken for the list of arguments.
resolveData(sum, () => [1, 2]);
