import { computed, type Signal } from '@angular/core';
import type { People, Task, User } from '../../src/payload';

export interface Joined extends Pick<Task, '_id' | 'title' | 'done'> {
  readonly refs: People;
}

export type ById<T> = Readonly<Record<string, T>>;

/** The join for peers that have none. A literal, which is quicker than a spread. */
export function join({ _id, title, done }: Task, assignee: User, created_by: User): Joined {
  return { _id, title, done, refs: { assignee, created_by } };
}

/** Every row computes again after a write to either table, but only one that differs runs its template. */
export function selectJoined(id: Signal<string>, tasks: Signal<ById<Task>>, users: Signal<ById<User>>): Signal<Joined> {
  return computed(
    () => {
      const task = tasks()[id()];
      const byId = users();
      return join(task, byId[task.assignee], byId[task.created_by]);
    },
    { equal: showsTheSame },
  );
}

export function showsTheSame(a: Joined, b: Joined): boolean {
  return (
    a._id === b._id &&
    a.title === b.title &&
    a.done === b.done &&
    a.refs.assignee.name === b.refs.assignee.name &&
    a.refs.created_by.name === b.refs.created_by.name
  );
}
