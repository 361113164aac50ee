import { createStore, get, promisifyRequest } from 'idb-keyval';
import type { PersistStorage } from './persist-options';
import { SpareCopies } from './spare-copies';

/**
 * A storage for `persist` in IndexedDB, which has far more room than `localStorage`. The database is opened on first
 * use, so this can be called on the server.
 */
export function indexedDbStorage(databaseName = 'ngx-refstore'): PersistStorage {
  const table = createStore(databaseName, 'state');
  // Chromium often drops the transaction of a closing page, even a committed one.
  const spares = new SpareCopies(`${databaseName}:spare:`);

  async function commit(key: string, change: (records: IDBObjectStore) => void): Promise<void> {
    const spare = spares.get(key);
    await table('readwrite', (records) => {
      change(records);
      // Left to itself, a transaction commits only once the page has heard back, which a closing page never does.
      records.transaction.commit();
      return promisifyRequest(records.transaction);
    });
    // One that was made in the meantime is newer than this write.
    if (spare !== null && spares.get(key) === spare) spares.set(key, null);
  }
  const setItem = (key: string, value: string): Promise<void> => commit(key, (records) => records.put(value, key));

  return {
    async getItem(key) {
      const spare = spares.get(key);
      if (spare === null) return (await get<string>(key, table)) ?? null;
      // If it cannot be moved, it stays where it is, and is read from there again.
      await setItem(key, spare).catch(() => undefined);
      return spare;
    },
    setItem,
    removeItem: (key) => commit(key, (records) => records.delete(key)),
    ɵkeepSpare: (key, value) => spares.set(key, value),
  };
}
