import { createStore, get, promisifyRequest } from 'idb-keyval';
import type { PersistStorage } from './persist-options';

/**
 * A storage for `persist` in IndexedDB, which has far more room than `localStorage`. The database is opened on first
 * use, so this can be called on the server.
 */
export function indexedDbStorage(databaseName = 'ngx-refstore'): PersistStorage {
  const table = createStore(databaseName, 'state');
  const commit = async (change: (records: IDBObjectStore) => void): Promise<unknown> =>
    table('readwrite', (records) => {
      change(records);
      // Left to itself, a transaction commits only once the page has heard back, which a closing page never does.
      records.transaction.commit();
      return promisifyRequest(records.transaction);
    });
  return {
    getItem: async (key) => (await get<string>(key, table)) ?? null,
    setItem: (key, value) => commit((records) => records.put(value, key)),
    removeItem: (key) => commit((records) => records.delete(key)),
  };
}
