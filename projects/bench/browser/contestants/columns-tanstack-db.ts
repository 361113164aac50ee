// Its Angular binding needs an older core, so each live query is copied into a Signal here, as that binding does.
import { type Signal, signal } from '@angular/core';
import { BasicIndex, BTreeIndex, count, createLiveQueryCollection, eq } from '@tanstack/db';
import { STATUSES, type Task, TOP } from '../../src/views/agenda';
import { syncedCollection } from '../../src/views/synced-collection';
import type { ColumnsContestant } from '../page/columns';

function signalOf<T>(query: { toArray: T[]; subscribeChanges(listener: () => void): unknown }): Signal<readonly T[]> {
  const rows = signal<readonly T[]>([]);
  query.subscribeChanges(() => rows.set(query.toArray));
  rows.set(query.toArray);
  return rows;
}

export const contestant: ColumnsContestant<Task> = {
  name: 'TanStack DB',
  side: 'live',
  injectBoard({ tasks, users }) {
    const { collection, write } = syncedCollection(tasks);
    collection.createIndex((task) => task.status, { indexType: BasicIndex });
    collection.createIndex((task) => task.due, { indexType: BTreeIndex });
    const columns = STATUSES.map((status) =>
      signalOf(
        createLiveQueryCollection((query) =>
          query
            .from({ task: collection })
            .where(({ task }) => eq(task.status, status))
            .orderBy(({ task }) => task.due)
            .limit(TOP),
        ),
      ),
    );
    const counts = signalOf(
      createLiveQueryCollection((query) =>
        query
          .from({ task: collection })
          .groupBy(({ task }) => task.status)
          .select(({ task }) => ({ status: task.status, count: count(task._id) })),
      ),
    );
    const names = new Map(users.map(({ _id, name }) => [_id, name]));
    return {
      rows: (status) => columns[STATUSES.indexOf(status)](),
      count: (status) => counts().find((row) => row.status === status)?.count ?? 0,
      assigneeOf: (task) => names.get(task.assignee),
      write,
    };
  },
};
