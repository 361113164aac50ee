import { runInInjectionContext } from '@angular/core';
import { type EntityState, EntityStore, selectGroups, selectRows, type ViewSource } from 'ngx-refstore';
import { Controller, injectEntitySource } from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import { rootInjector } from '../cache/refstore';
import type { References, User } from '../payload';
import { type Agenda, type Open, type Task, TOP, type Viewer } from './agenda';

type Row = Omit<Task, 'assignee'>;
type Joined = Task & { refs?: { assignee?: User } };

/** Where the tasks live, before any view is opened. */
interface Home<T> {
  readonly source: ViewSource<T>;
  write(id: string, changes: Partial<Task>): void;
}

export function storeOf({ tasks, users }: Agenda): EntityStore<EntityState<Joined, References>, Joined, References> {
  return new EntityStore<EntityState<Joined, References>, Joined, References>(
    { entities: tasks, references: { users } },
    { relations: { assignee: 'users' } },
  );
}

function inStore(agenda: Agenda): Home<Task> {
  const store = storeOf(agenda);
  return { source: store, write: (id, changes) => store.update(id, changes) };
}

function inCache({ tasks, users }: Agenda): Home<Row & { assignee: User }> {
  const user = new schema.Entity<User>('users', {}, { idAttribute: '_id' });
  const task = new schema.Entity<Row & { assignee: User }>('tasks', { assignee: user }, { idAttribute: '_id' });
  const injector = rootInjector('server');
  const controller = injector.get(Controller);
  void controller.set([user], users);
  void controller.set([task], tasks);
  return {
    source: runInInjectionContext(injector, () => injectEntitySource(task)),
    write: (_id, changes) => void controller.set(task, { _id, ...changes }),
  };
}

export const topOf = <T extends Row>(source: ViewSource<T>): (() => readonly T[]) =>
  selectRows(source, { where: (task) => task.status === 'todo', orderBy: (task) => task.due, limit: TOP });

export const sortedOf = <T extends Row>(source: ViewSource<T>): (() => readonly T[]) =>
  selectRows(source, { orderBy: (task) => task.due });

function viewer<T extends Row>(name: string, load: (agenda: Agenda) => Home<T>, userOf: (task: T) => string): Viewer {
  const open =
    <Read>(select: (source: ViewSource<T>) => Read) =>
    (agenda: Agenda): Open<Read> => {
      const { source, write } = load(agenda);
      return { write, read: select(source) };
    };
  return {
    name,
    top: open(topOf),
    sorted: open(sortedOf),
    counts: open((source) => selectGroups(source, (task: Row) => task.status).count),
    byUser: open((source) => selectGroups(source, userOf).rows),
  };
}

export const store = viewer('ngx-refstore, a store', inStore, (task) => task.assignee);
export const cache = viewer('ngx-refstore, the cache', inCache, (task) => task.assignee._id);
