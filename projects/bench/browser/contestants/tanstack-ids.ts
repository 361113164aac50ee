// A query for each task and each user, seeded from the list with `setQueryData`, so that a write reaches only the
// rows that show the record. A `select` on the list's query would run in every row after each write.
import { computed, inject, type Signal } from '@angular/core';
import { injectMutation, injectQuery, QueryClient } from '@tanstack/angular-query-experimental';
import type { Task, User } from '../../src/payload';
import { join } from '../libraries/join';
import { providers, TASKS } from '../libraries/tanstack';
import { Api } from '../page/api';
import type { Contestant } from '../page/contestant';

function injectRecord<T>(kind: string, id: () => string | undefined): () => T | undefined {
  // Disabled, so it fetches nothing and sets no timer for going stale.
  const query = injectQuery<T>(() => ({ queryKey: [kind, id()], enabled: false }));
  // Taking `data` from the query reads the id, which is not yet set. Its type is a Signal only where `T` is known.
  return () => (query.data as Signal<T | undefined>)();
}

export const contestant: Contestant = {
  name: 'TanStack Query',
  side: 'peer',
  pattern: 'ids',
  providers,
  injectBoard() {
    const api = inject(Api);
    const client = inject(QueryClient);
    const renameUser = (user: User): void => void client.setQueryData(['user', user._id], user);
    const save = injectMutation(() => ({ mutationFn: (user: User) => api.putUser(user), onSuccess: renameUser }));
    const list = injectQuery(() => ({
      queryKey: TASKS,
      async queryFn() {
        const { data, references } = await api.getTasksWithReferences();
        for (const task of data) client.setQueryData(['task', task._id], task);
        references.users.forEach(renameUser);
        return data;
      },
    }));
    return {
      tasks: list.data,
      injectRow(id) {
        const task = injectRecord<Task>('task', id);
        const assignee = injectRecord<User>('user', () => task()?.assignee);
        const creator = injectRecord<User>('user', () => task()?.created_by);
        return computed(() => {
          const [own, first, second] = [task(), assignee(), creator()];
          return own && first && second && join(own, first, second);
        });
      },
      editTask(id, title) {
        client.setQueryData<Task>(['task', id], (task) => task && { ...task, title });
        client.setQueryData<Task[]>(TASKS, (all) => all?.map((task) => (task._id === id ? { ...task, title } : task)));
      },
      renameUser,
      saveUser: (user) => save.mutate(user),
      refresh: () => client.invalidateQueries({ queryKey: TASKS }),
    };
  },
};
