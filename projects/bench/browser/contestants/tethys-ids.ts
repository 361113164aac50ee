// The library finds a row by a search of the list, so the rows share two indexes, made with its `select`.
import { type ById, selectJoined } from '../libraries/join';
import { injectTasks } from '../libraries/tethys';
import type { Contestant } from '../page/contestant';

function byId<T extends { _id: string }>(records: readonly T[] = []): ById<T> {
  const index: Record<string, T> = {};
  for (const record of records) index[record._id] = record;
  return index;
}

export const contestant: Contestant = {
  name: '@tethys/store',
  side: 'peer',
  pattern: 'ids',
  injectBoard() {
    const { store, ...actions } = injectTasks();
    const tasks = store.select((state) => byId(state.entities));
    const users = store.select((state) => byId(state.references?.users));
    return { ...actions, tasks: store.entities, injectRow: (id) => selectJoined(id, tasks, users) };
  },
};
