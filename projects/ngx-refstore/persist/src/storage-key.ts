import { inject, InjectionToken } from '@angular/core';
import { ensure, RefstoreError } from 'ngx-refstore/internal';
import { type Eventually, isPending } from './eventually';

const KEYS = /* @__PURE__ */ new InjectionToken<Map<string, StorageKey>>('STORAGE_KEYS', { factory: () => new Map() });

/**
 * The use of one key in an application. It outlives its store, so that a store made again, on coming back to its route,
 * loads only once the last one's save has landed.
 */
export class StorageKey {
  #isTaken = false;
  #last: Promise<unknown> | undefined;

  private constructor(readonly forget: () => void) {}

  static take(storeName: string, key: string): StorageKey {
    const keys = inject(KEYS);
    const use: StorageKey = ensure(keys, key, () => new StorageKey(() => keys.get(key) === use && keys.delete(key)));
    if (use.#isTaken) {
      throw new RefstoreError(
        'KEY_IN_USE',
        `${storeName}: another store is persisted under the key "${key}".`,
        (typeof ngDevMode === 'undefined' || ngDevMode) && 'Give each instance a key of its own.',
      );
    }
    use.#isTaken = true;
    return use;
  }

  /** Runs the task once the earlier ones have ended, so that writes land in order. */
  enqueue(task: () => Eventually<void>): Eventually<void> {
    const result = this.#last ? this.#last.then(task) : task();
    this.waitFor(result);
    return result;
  }

  /** Holds later tasks back until this work has ended. */
  waitFor(work: Eventually<void>): void {
    if (!isPending(work)) return;
    const last = (this.#last = Promise.allSettled([this.#last, work]).then(() => {
      if (this.#last !== last) return;
      this.#last = undefined;
      if (!this.#isTaken) this.forget();
    }));
  }

  release(): void {
    this.#isTaken = false;
    if (!this.#last) this.forget();
  }
}
