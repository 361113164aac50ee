import { InjectionToken } from '@angular/core';
import type { Retry } from 'ngx-refstore/endpoint';

/** What holds for an endpoint that does not say otherwise. Times are in ms, and may be `Infinity`. */
export interface DataDefaults {
  /** For how long a response is fresh. Default: 60,000. */
  readonly dataExpiryLength: number;
  /** For how long an error keeps a new binding from fetching. Default: 1,000. */
  readonly errorExpiryLength: number;
  /** For how long data that nobody needs is kept. Default: 300,000. */
  readonly gcTime: number;
  /** Default: 0. */
  readonly retry: Retry;
  /** When a list is fetched again after a write. Default: `'unsure'`. */
  readonly refetch?: 'unsure' | 'always' | 'minimal';
}

export const BUILT_IN_DEFAULTS: DataDefaults = {
  dataExpiryLength: 60_000,
  errorExpiryLength: 1000,
  gcTime: 300_000,
  retry: 0,
};

export const DATA_DEFAULTS = /* @__PURE__ */ new InjectionToken<DataDefaults>('DATA_DEFAULTS', {
  factory: () => BUILT_IN_DEFAULTS,
});
