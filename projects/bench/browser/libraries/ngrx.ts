// The package's README has no guide, so this follows its types and source: named entity collections, which only the
// store's methods write. The library has no join; each contestant brings one.
import { inject } from '@angular/core';
import { patchState, signalStore, type, withMethods } from '@ngrx/signals';
import { entityConfig, setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import type { Task, User } from '../../src/payload';
import { Api } from '../page/api';

const tasks = entityConfig({ entity: type<Task>(), collection: 'task', selectId: (task) => task._id });
const users = entityConfig({ entity: type<User>(), collection: 'user', selectId: (user) => user._id });

const TasksStore = signalStore(
  { providedIn: 'root' },
  withEntities(tasks),
  withEntities(users),
  withMethods((store, api = inject(Api)) => {
    const renameUser = (user: User): void => patchState(store, updateEntity({ id: user._id, changes: user }, users));
    return {
      editTask: (id: string, title: string) => patchState(store, updateEntity({ id, changes: { title } }, tasks)),
      renameUser,
      saveUser: async (user: User) => renameUser(await api.putUser(user)),
      async refresh() {
        const { data, references } = await api.getTasksWithReferences();
        patchState(store, setAllEntities(data, tasks), setAllEntities(references.users, users));
      },
    };
  }),
);

export function injectTasks(): InstanceType<typeof TasksStore> {
  const store = inject(TasksStore);
  void store.refresh();
  return store;
}
