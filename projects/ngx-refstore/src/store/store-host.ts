import { EnvironmentInjector, ErrorHandler, inject, Injectable, NgZone, PendingTasks } from '@angular/core';
import type { StoreCore } from './store-core';

/** What the stores of one application share. */
@Injectable({ providedIn: 'root' })
export class StoreHost {
  /** The live stores, oldest first. */
  readonly stores = new Set<StoreCore>();
  /** Hears of each new store, whose own constructor has yet to run. */
  onStore?: (core: StoreCore) => void;
  readonly pendingTasks = inject(PendingTasks);
  readonly zone = inject(NgZone);
  readonly #injector = inject(EnvironmentInjector);

  /** Looked up late, because an application's own handler may inject a store. */
  get errorHandler(): ErrorHandler | null {
    return this.#injector.destroyed ? null : this.#injector.get(ErrorHandler, null);
  }
}
