import { inject, Injectable } from '@angular/core';
import { write } from '../signals/write';
import type { Store } from './store';
import { StoreHost } from './store-host';

/** Reaches the live stores of this application. A service that nothing has injected yet is not among them. */
@Injectable({ providedIn: 'root' })
export class StoreFactory {
  readonly #host = inject(StoreHost);

  /** The live stores, oldest first: all of them, or those with the given names. */
  getStores(names?: string | readonly string[]): Store<unknown>[] {
    const wanted = typeof names === 'string' ? [names] : names;
    return [...this.#host.stores].filter(({ name }) => wanted?.includes(name) ?? true).map(({ store }) => store);
  }

  /** For logging out: cancels all running actions, forgets their errors, and puts every store in its initial state. */
  clearAll(): void {
    const cores = [...this.#host.stores];
    write(() => {
      // Cancelling comes first for all, because an action's `finalize` may write to any store.
      cores[0]?.actions.cancel('all');
      for (const core of cores) {
        core.actions.statuses.clearErrors();
        core.restore(() => core.store.clearState());
      }
    });
  }
}
