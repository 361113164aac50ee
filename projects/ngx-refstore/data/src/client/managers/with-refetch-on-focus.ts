import { inject } from '@angular/core';
import { injectBackgroundRunner } from '../../platform/background-runner';
import { Presence } from '../../platform/presence';
import { Timers } from '../../platform/timers';
import { Cache } from '../cache';
import { Controller } from '../controller';
import type { Manager } from '../manager';
import { type DataClientFeature, withManagers } from '../provide-data-client';

/** Fetches stale data on show again when the tab or the network comes back. */
export function withRefetchOnFocus(): DataClientFeature {
  return withManagers((): Manager => {
    const [{ entries }, controller, presence, timers] = [
      inject(Cache),
      inject(Controller),
      inject(Presence),
      inject(Timers),
    ];
    const inBackground = injectBackgroundRunner();
    let stop: (() => void) | undefined;

    function refetch(): void {
      const due = entries.where((entry) => entry.isWatched && !entry.isPending && (entry.isStale || entry.failure));
      const keys = new Set(due.map(({ key }) => key));
      if (keys.size) inBackground(() => controller.expireAll({ testKey: (key) => keys.has(key) }));
    }

    return {
      init: () => (stop = timers.isServer ? undefined : presence.onReturn(refetch)),
      cleanup: () => stop?.(),
    };
  });
}
