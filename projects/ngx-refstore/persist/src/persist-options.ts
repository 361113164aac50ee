import { describeValue, isRecord, RefstoreError } from 'ngx-refstore/internal';

/** Where text is kept by key, such as `localStorage`. Each method may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
  /** Not public API. Called before a `setItem` whose end the page may not live to see. */
  ɵkeepSpare?(key: string, value: string): void;
  /** Not public API. Called when a store starts to use it. What it returns is called after that store's last save. */
  ɵhold?(): () => void;
}

/** The options of `persist`. */
export interface PersistOptions<T> {
  /** The name in the storage. One store at a time can have it. */
  readonly key: string;
  /** A whole number. Raise it when the state changes shape. Default: 1. */
  readonly version?: number;
  /** Brings the state of an older version up to date. It must be synchronous. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the caller knows the old shape, and may name it.
  readonly migrate?: (state: any, fromVersion: number) => Partial<T>;
  /** Confines it to these keys of the state. */
  readonly keys?: readonly (keyof T & string)[];
  /**
   * Default: `localStorage`. Pass a function, as in `() => sessionStorage`, where just naming the storage may throw: on
   * the server, or in a browser that forbids it.
   */
  readonly storage?: PersistStorage | (() => PersistStorage);
  /** Puts what other tabs save into this tab's store. Default: `false`. */
  readonly sync?: boolean;
}

export function checkOptions<T>(storeName: string, options: PersistOptions<T>, state: T): void {
  function check(isValid: boolean, what: string, value: unknown, expected: string): void {
    if (isValid) return;
    const message = `${storeName}: ${what} is ${describeValue(value)}, but persist() needs ${expected}.`;
    throw new RefstoreError('INVALID_ARGUMENT', message);
  }
  check(isRecord(options), 'the second argument', options, 'options with a key');
  const { key, version = 1, migrate, keys, storage } = options;
  check(typeof key === 'string' && key !== '', '"key"', key, 'a name');
  check(Number.isInteger(version) && version >= 0, '"version"', version, 'a whole number');
  check(!migrate || typeof migrate === 'function', '"migrate"', migrate, 'a function');
  check(!keys || Array.isArray(keys), '"keys"', keys, 'an array');
  check(!keys || isRecord(state), 'the state', state, 'an object to take "keys" from');
  if (!storage || typeof storage === 'function') return;
  for (const method of ['getItem', 'setItem', 'removeItem'] as const) {
    check(typeof storage[method] === 'function', `"storage.${method}"`, storage[method], 'a function');
  }
}
