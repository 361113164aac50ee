import { inject, Injectable } from '@angular/core';
import { FormerIds } from '../features/former-ids/former-ids';
import { Collector } from '../features/garbage-collection/collector';
import { Pages } from '../features/pages/pages';
import { TemporaryIds } from '../features/temporary-ids/temporary-ids';
import { Arrival } from '../features/transfer/arrival';
import { Departure } from '../features/transfer/departure';
import { Timers } from '../platform/timers';
import { CACHE_FEATURES } from '../responses/entries/cache-feature';
import { Entries } from '../responses/entries/entries';
import { RECORDS } from '../responses/entries/records-token';

/**
 * Puts one application's cache together, and is the way to its parts from here upwards. No other file of the floors
 * names a feature. These need no provider, so they are named here.
 */
@Injectable({ providedIn: 'root' })
export class Cache {
  readonly records = inject(RECORDS);
  readonly entries = inject(Entries);
  readonly features = inject(CACHE_FEATURES);

  constructor() {
    this.features.push(inject(Collector), new TemporaryIds(), new FormerIds(), inject(Pages), new Arrival());
    // The flag lets a browser's build leave the code out.
    if ((typeof ngServerMode === 'undefined' || ngServerMode) && inject(Timers).isServer) {
      this.features.push(new Departure());
    }
  }
}
