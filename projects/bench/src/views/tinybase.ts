import { createIndexes, createMetrics, createStore, type Indexes, type Store } from 'tinybase';
import { type Agenda, type Open, STATUSES, TOP, type Viewer } from './agenda';

// TinyBase's views give ids. The rows and their users are for each row's component to read, which is not timed here.

function open<Read>({ tasks, users }: Agenda, select: (store: Store) => Read): Open<Read> {
  const store = createStore().setTables({
    tasks: Object.fromEntries(tasks.map(({ _id, ...cells }) => [_id, cells])),
    users: Object.fromEntries(users.map(({ _id, ...cells }) => [_id, cells])),
  });
  return { write: (id, changes) => store.setPartialRow('tasks', id, changes), read: select(store) };
}

/** Asking for a slice copies it, so it is asked for again only when its listener says that it changed. */
function slices(indexes: Indexes, limit?: number): (slice: string) => string[] {
  const kept = new Map<string, string[]>();
  indexes.addSliceRowIdsListener('index', null, (_indexes, _index, slice) => kept.delete(slice));
  return (slice) => {
    let ids = kept.get(slice);
    if (!ids) {
      ids = indexes.getSliceRowIds('index', slice);
      kept.set(slice, (ids = limit ? ids.slice(0, limit) : ids));
    }
    return ids;
  };
}

/** Of the tasks that have this status, or of all. An empty array of slices keeps a row out of the index. */
function byDue(store: Store, status?: string, limit?: number): () => string[] {
  const indexes = createIndexes(store).setIndexDefinition(
    'index',
    'tasks',
    (getCell) => (!status || getCell('status') === status ? 'kept' : []),
    'due',
  );
  const read = slices(indexes, limit);
  return () => read('kept');
}

export const tinybase: Viewer = {
  name: 'TinyBase',
  top: (agenda) => open(agenda, (store) => byDue(store, 'todo', TOP)),
  sorted: (agenda) => open(agenda, (store) => byDue(store)),
  counts: (agenda) =>
    open(agenda, (store) => {
      const metrics = createMetrics(store);
      for (const status of STATUSES) {
        metrics.setMetricDefinition(status, 'tasks', 'sum', (getCell) => Number(getCell('status') === status));
      }
      return (status) => metrics.getMetric(status) ?? 0;
    }),
  byUser: (agenda) =>
    open(agenda, (store) => slices(createIndexes(store).setIndexDefinition('index', 'tasks', 'assignee'))),
};
