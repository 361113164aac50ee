// Follows the package's README, and the examples in its source for `injectMutation`. Structural sharing and the
// scheduler of notifications, which waits for a timer, are as they come.
import { DestroyRef, inject, provideEnvironmentInitializer } from '@angular/core';
import {
  injectMutation,
  injectQuery,
  provideTanStackQuery,
  QueryClient,
  type QueryKey,
} from '@tanstack/angular-query-experimental';
import type { NestedTask } from '../../src/nested-payload';
import type { User } from '../../src/payload';
import { Api } from '../page/api';
import type { Contestant, ListBoard } from '../page/contestant';

export const TASKS: QueryKey = ['tasks'];

export const providers: Contestant['providers'] = () => {
  // Fresh for as long as in our cache, so that a remount fetches in neither.
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
  return [
    provideTanStackQuery(client),
    // Its timers would keep the data of every earlier lap alive.
    provideEnvironmentInitializer(() => inject(DestroyRef).onDestroy(() => client.clear())),
  ];
};

/** One query holds the tasks, with their users nested. */
export function injectTasks(afterSave: 'write' | 'refetch'): ListBoard {
  const api = inject(Api);
  const client = inject(QueryClient);
  const query = injectQuery(() => ({ queryKey: TASKS, queryFn: () => api.getNestedTasks() }));
  const write = (change: (task: NestedTask) => NestedTask): void =>
    void client.setQueryData<NestedTask[]>(TASKS, (tasks) => tasks?.map(change));
  const refresh = (): void => void client.invalidateQueries({ queryKey: TASKS });

  function renameUser(user: User): void {
    const renew = (old: User): User => (old._id === user._id ? user : old);
    write((task) =>
      task.assignee._id === user._id || task.created_by._id === user._id
        ? { ...task, assignee: renew(task.assignee), created_by: renew(task.created_by) }
        : task,
    );
  }

  const save = injectMutation(() => ({
    mutationFn: (user: User) => api.putUser(user),
    onSuccess: afterSave === 'write' ? renameUser : refresh,
  }));

  return {
    rows: query.data,
    editTask: (id, title) => write((task) => (task._id === id ? { ...task, title } : task)),
    renameUser,
    saveUser: (user) => save.mutate(user),
    refresh,
  };
}
