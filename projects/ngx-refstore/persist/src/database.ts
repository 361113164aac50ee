import { promisifyRequest } from 'idb-keyval';
import { RefstoreError } from 'ngx-refstore/internal';

const STORE = 'state';

/** The connection to one IndexedDB database. It opens on demand, and never stands in the way of other code. */
export class Database {
  #connection: IDBDatabase | undefined;
  #holders = 0;

  constructor(
    readonly name: string,
    readonly onDelete: () => void,
  ) {}

  async read(key: string): Promise<string | undefined> {
    const connection = this.#connection ?? (await this.#open(false));
    return connection && promisifyRequest(connection.transaction(STORE).objectStore(STORE).get(key));
  }

  async write(change: (records: IDBObjectStore) => void): Promise<void> {
    const connection = this.#connection ?? ((await this.#open(true)) as IDBDatabase);
    const transaction = connection.transaction(STORE, 'readwrite');
    change(transaction.objectStore(STORE));
    // Left to itself, a transaction commits only once the page has heard back, which a closing page never does.
    transaction.commit();
    await promisifyRequest(transaction);
  }

  /** Returns the function that lets go. The last one to do so closes the connection. */
  hold(): () => void {
    this.#holders++;
    return () => {
      if (!--this.#holders) this.#close();
    };
  }

  /**
   * A read leaves a missing database missing. The name may be that of the application's own, whose upgrade would
   * never run once there is a version 1.
   */
  async #open(creates: boolean): Promise<IDBDatabase | undefined> {
    const request = indexedDB.open(this.name);
    let isMissing = false;
    request.onupgradeneeded = () => {
      isMissing = !creates;
      if (creates) request.result.createObjectStore(STORE);
      else request.transaction?.abort();
    };
    try {
      return this.#adopt(await promisifyRequest(request));
    } catch (error) {
      if (isMissing) return undefined;
      throw error;
    }
  }

  #adopt(connection: IDBDatabase): IDBDatabase {
    const stores = Array.from(connection.objectStoreNames);
    if (!stores.includes(STORE) || connection.transaction(STORE).objectStore(STORE).keyPath !== null) {
      connection.close();
      throw new RefstoreError(
        'INVALID_ARGUMENT',
        `The database "${this.name}" belongs to other code (it has: ${stores.join(', ') || 'no object stores'}).`,
        (typeof ngDevMode === 'undefined' || ngDevMode) && 'Give indexedDbStorage another name.',
      );
    }
    // Two calls may have opened it at once. The transactions of a closed connection still run to their end.
    this.#close();
    connection.onclose = () => this.#close();
    connection.onversionchange = ({ newVersion }) => {
      this.#close();
      if (newVersion === null) this.onDelete();
    };
    return (this.#connection = connection);
  }

  #close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }
}
