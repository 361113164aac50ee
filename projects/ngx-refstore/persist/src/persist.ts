import { DestroyRef, inject, PLATFORM_ID, type Signal, signal } from '@angular/core';
import { type Store, ɵassertContext as assertContext, ɵcoreOf as coreOf } from 'ngx-refstore';
import { checkOptions, type PersistOptions } from './persist-options';
import { Persister } from './persister';

/** What `persist` gives. */
export interface Persistence {
  /** Whether the first load has ended, even if it failed or found nothing. */
  readonly ready: Signal<boolean>;
  /** Saves now what is unsaved. Rejects if that fails. */
  readonly flush: () => Promise<void>;
  /** Removes what is stored, readable or not, and leaves the state as it is. The next change is saved as usual. */
  readonly clear: () => Promise<void>;
}

/**
 * Loads a store's state from a storage, and saves its changes there. With a synchronous storage, such as the default
 * `localStorage`, the state is back when this returns. It ends with the store or the injector, and does nothing on the
 * server.
 */
export function persist<T>(store: Store<T>, options: PersistOptions<NoInfer<T>>): Persistence {
  assertContext('persist', persist);
  const core = coreOf<unknown>(store as Store<unknown>);
  checkOptions(core.name, options, store.snapshot);
  if (inject(PLATFORM_ID) === 'server') {
    return { ready: signal(true).asReadonly(), flush: () => Promise.resolve(), clear: () => Promise.resolve() };
  }

  const persister = new Persister(core, options);
  function end(): void {
    core.onDestroy.delete(end);
    persister.end();
  }
  core.onDestroy.add(end);
  inject(DestroyRef).onDestroy(end);
  return { ready: persister.ready.asReadonly(), flush: () => persister.flush(), clear: () => persister.clear() };
}
