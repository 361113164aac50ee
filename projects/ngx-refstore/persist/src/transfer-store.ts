import { DestroyRef, inject, InjectionToken, makeStateKey, PLATFORM_ID, TransferState } from '@angular/core';
import { type Store, ɵassertContext as assertContext, ɵcoreOf as coreOf } from 'ngx-refstore';
import { RefstoreError, transact } from 'ngx-refstore/internal';
import { encodeState, reviveState } from './state-codec';

const KEYS_IN_USE = /* @__PURE__ */ new InjectionToken<Set<string>>('KEYS_IN_USE', { factory: () => new Set() });

/**
 * Carries a store's state from the server's render to the browser, in time for the first render. Returns whether state
 * came over, so that the store can skip its first fetch. None does if one of its actions failed on the server, or if
 * a background action was still running there and nothing had been written.
 */
export function transferStore<T>(store: Store<T>, key: string): boolean {
  assertContext('transferStore', transferStore);
  const core = coreOf(store);
  const page = inject(TransferState);
  const stateKey = makeStateKey<unknown>(`ngx-refstore:${key}`);

  if (inject(PLATFORM_ID) === 'server') {
    const destroyRef = inject(DestroyRef);
    destroyRef.onDestroy(takeKey(core.name, key));
    const unloaded = store.snapshot;
    page.onSerialize(stateKey, () => {
      const isLoading = core.actions.running.size > 0 && store.snapshot === unloaded;
      if (destroyRef.destroyed || isLoading || core.actions.statuses.hasFailure) return undefined;
      try {
        // Parsed, or the page would hold text within text, with every quote escaped.
        return JSON.parse(encodeState(core.name, store.snapshot));
      } catch (error) {
        return core.report(error);
      }
    });
    return false;
  }

  const carried = page.get(stateKey, undefined);
  if (carried === undefined) return false;
  // A store that is made again later, on coming back to its route, must not start from the page's old state.
  page.remove(stateKey);
  // It stands even if the store is made inside a batch that fails.
  transact(() => {
    core.restore(() => store.next(reviveState(carried) as T));
    for (const listener of core.onTransfer) listener();
  }, false);
  return true;
}

/** Two stores under one key would get each other's state. Returns the function that frees it. */
function takeKey(storeName: string, key: string): () => void {
  const keys = inject(KEYS_IN_USE);
  if (keys.has(key)) {
    throw new RefstoreError(
      'KEY_IN_USE',
      `${storeName}: another store is transferred under the key "${key}".`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && 'Give each instance a key of its own.',
    );
  }
  keys.add(key);
  return () => keys.delete(key);
}
