import { inject, Injectable, NgZone, PendingTasks } from '@angular/core';
import { ERROR_REPORTER } from './error-reporter';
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
  readonly report = inject(ERROR_REPORTER);
}
