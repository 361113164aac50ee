import { inject, runInInjectionContext } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';
import { Controller, injectEntitySource } from 'ngx-refstore/data';
import type { Contestant } from '../board/contestant';
import { User } from '../cache/entities';
import { rootInjector } from '../cache/refstore';
import type * as payload from '../payload';
import { boardOf, TasksStore, type TasksOptions } from './refstore';

class UsersStore extends EntityStore<EntityState<payload.User>, payload.User> {}

type Home = () => { sources: TasksOptions['referenceSources']; write: (user: payload.User) => void };

/** The tasks' store reads its users from another home, where they are renamed. */
function sourced(name: string, injectHome: Home): Contestant<payload.Payload> {
  return {
    name,
    create: () =>
      runInInjectionContext(rootInjector('server'), () => {
        const { sources, write } = injectHome();
        const board = boardOf(new TasksStore({ referenceSources: sources }));
        return { ...board, renameUser: (_id, name) => write({ _id, name }) };
      }),
  };
}

export const fromStore: Contestant<payload.Payload> = sourced('ngx-refstore, users in a store', () => {
  const users = new UsersStore({ entities: [] });
  return { sources: { users }, write: (user) => users.update(user._id, user) };
});

export const fromCache: Contestant<payload.Payload> = sourced('ngx-refstore, users in the cache', () => {
  const controller = inject(Controller);
  return { sources: { users: injectEntitySource(User) }, write: (user) => void controller.set(User, user) };
});
