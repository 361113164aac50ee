import { instantiate } from '../board/contestant';
import { payloadOf } from '../payload';
import { TasksStore } from '../stores/refstore';

export const ROWS = 10_000;

const payload = payloadOf(ROWS);

/** A store of joined tasks, whose list has been read. */
export function loadedStore(): TasksStore {
  const store = instantiate(TasksStore);
  const { data, references } = payload();
  store.initializeWithReferences(data, references);
  store.entitiesWithRefs();
  return store;
}
