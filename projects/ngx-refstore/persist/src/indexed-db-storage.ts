import { Database } from './database';
import type { PersistStorage } from './persist-options';
import { SpareCopies } from './spare-copies';

/**
 * A storage for `persist` in IndexedDB, which has far more room than `localStorage`. The database is opened on first
 * use, so this can be called on the server. Its name must not be that of a database of your own.
 */
export function indexedDbStorage(databaseName = 'ngx-refstore'): PersistStorage {
  // Chromium often drops the transaction of a closing page, even a committed one.
  const spares = new SpareCopies(`${databaseName}:spare:`);
  const database = new Database(databaseName, () => spares.clear());

  async function commit(key: string, change: (records: IDBObjectStore) => void): Promise<void> {
    const spare = spares.get(key);
    await database.write(change);
    // One that was made in the meantime is newer than this write.
    if (spare !== null && spares.get(key) === spare) spares.set(key, null);
  }
  const setItem = (key: string, value: string): Promise<void> => commit(key, (records) => records.put(value, key));

  return {
    async getItem(key) {
      const spare = spares.get(key);
      if (spare === null) return (await database.read(key)) ?? null;
      // If it cannot be moved, it stays where it is, and is read from there again.
      await setItem(key, spare).catch(() => undefined);
      return spare;
    },
    setItem,
    removeItem: (key) => commit(key, (records) => records.delete(key)),
    ɵkeepSpare: (key, value) => spares.set(key, value),
    ɵhold: () => database.hold(),
  };
}
