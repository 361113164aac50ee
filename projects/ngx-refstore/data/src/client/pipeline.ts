import { DestroyRef, EnvironmentInjector, inject, Injectable, runInInjectionContext, untracked } from '@angular/core';
import { openGuess, RefstoreError } from 'ngx-refstore/internal';
import { injectErrorReporter } from '../platform/error-reporter';
import type { DataAction } from '../responses/calls/data-action';
import { CacheWriter } from '../responses/storing/cache-writer';
import { Cache } from './cache';
import { cacheState } from './cache-state';
import { Controller } from './controller';
import { type Dispatch, type Manager, MANAGER_FACTORIES } from './manager';
import { NetworkManager } from './network-manager';
import { SubscriptionManager } from './subscription-manager';

/** Passes actions through the managers, the user's first, and then to the cache. */
@Injectable({ providedIn: 'root' })
export class Pipeline {
  /** For the devtools: what stands before the first manager, and after the last. */
  ends?: {
    first(action: DataAction, next: Dispatch): Promise<void>;
    last(action: DataAction, write: () => void): Promise<void>;
  };

  readonly #injector = inject(EnvironmentInjector);
  readonly #cache = inject(Cache);
  readonly #writer = new CacheWriter();
  readonly #report = injectErrorReporter();
  #isConnecting = false;
  #chain: Dispatch | undefined;
  #lastFailure: { readonly error: unknown } | undefined;

  /** The managers are made on first use, not with the controller, so that they can inject it. */
  start(): Dispatch {
    if (this.#chain) return this.#chain;
    if (this.#isConnecting) {
      throw new RefstoreError(
        'INVALID_ARGUMENT',
        'A manager used the cache while it was being made.',
        'Do that in init().',
      );
    }
    this.#isConnecting = true;
    try {
      return untracked(() => runInInjectionContext(this.#injector, () => this.#connect()));
    } finally {
      this.#isConnecting = false;
    }
  }

  /** If the cache refuses the action before this returns, it throws; if a manager held it back, it rejects. */
  dispatch(action: DataAction): Promise<void> {
    // A read writes nothing until it is answered.
    if (action.type !== 'fetch') openGuess()?.refuse('cache');
    const outer = this.#lastFailure;
    this.#lastFailure = undefined;
    try {
      const done = Promise.resolve(untracked(() => this.ends?.first(action, this.start()) ?? this.start()(action)));
      const failure = this.#lastFailure as { readonly error: unknown } | undefined;
      if (!failure) return done;
      // The managers get the failure as a rejection, but the caller gets it only once.
      done.catch(() => undefined);
      throw failure.error;
    } finally {
      this.#lastFailure = outer;
    }
  }

  #connect(): Dispatch {
    const controller = inject(Controller);
    const own = (inject(MANAGER_FACTORIES, { optional: true }) ?? []).map((create) => create());
    // A built-in one that is listed runs where it is listed, and only there.
    const managers = [...new Set<Manager>([...own, inject(NetworkManager), inject(SubscriptionManager)])];
    const last: Dispatch = async (action) => this.ends?.last(action, () => this.#apply(action)) ?? this.#apply(action);
    // Set before `init`, which may dispatch.
    this.#chain = managers.reduceRight((next, manager) => manager.middleware?.(controller)(next) ?? next, last);
    inject(DestroyRef).onDestroy(() => managers.forEach((manager) => this.#cleanUp(manager)));
    for (const manager of managers) manager.init?.(cacheState(this.#cache.records, this.#cache.entries));
    return this.#chain;
  }

  #cleanUp(manager: Manager): void {
    try {
      manager.cleanup?.();
    } catch (error) {
      this.#report(error);
    }
  }

  #apply(action: DataAction): void {
    try {
      untracked(() => this.#writer.apply(action));
    } catch (error) {
      this.#lastFailure = { error };
      throw error;
    }
  }
}
