// Follows docs/guides/fetching.md, mutations.md and expiry.md.
import { inject, type Signal } from '@angular/core';
import { Controller, injectData, injectMutation } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { Task, User } from '../../src/cache/entities';
import type * as payload from '../../src/payload';
import { Api } from '../page/api';
import type { Actions } from '../page/contestant';

const getTasks = new Endpoint(() => inject(Api).getNestedTasks(), {
  name: 'getTasks',
  schema: new schema.Collection([Task]),
});

const putUser = new Endpoint((user: payload.User) => inject(Api).putUser(user), {
  name: 'putUser',
  schema: User,
  sideEffect: true,
});

export function injectTasks(): Actions & { tasks: Signal<readonly Task[] | undefined> } {
  const controller = inject(Controller);
  const save = injectMutation(putUser);
  return {
    tasks: injectData(getTasks).value,
    editTask: (_id, title) => controller.set(Task, { _id, title }),
    renameUser: (user) => controller.set(User, user),
    saveUser: (user) => save.mutate(user),
    // Like TanStack Query's `invalidateQueries`, this keeps the list on show. Our `invalidate` would drop it.
    refresh: () => controller.expireAll(getTasks),
  };
}
