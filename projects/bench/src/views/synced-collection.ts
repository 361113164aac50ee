import { type Collection, createCollection } from '@tanstack/db';

export interface Synced<T extends { _id: string }> {
  readonly collection: Collection<T, string>;
  write(id: string, changes: Partial<T>): void;
}

/** A collection of TanStack DB that is written through its sync interface, which skips the optimistic machinery. */
export function syncedCollection<T extends { _id: string }>(records: readonly T[]): Synced<T> {
  let update: Synced<T>['write'];
  const collection = createCollection<T, string>({
    getKey: (record) => record._id,
    startSync: true,
    sync: {
      sync({ begin, write, commit, markReady }) {
        begin();
        for (const value of records) write({ type: 'insert', value });
        void commit();
        markReady();
        update = (_id, changes) => {
          begin();
          // By default an update is merged into the row.
          write({ type: 'update', value: { _id, ...changes } as T });
          void commit();
        };
      },
    },
  });
  return { collection, write: (id, changes) => update(id, changes) };
}
