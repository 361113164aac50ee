import { signal } from '@angular/core';
import type { Reader, Source } from 'ngx-refstore/internal';

/** Reads a source on behalf of Angular's graph. */
class Beacon implements Reader {
  readonly run = 0;
  readonly version = signal(0);
  isTracking = false;

  isLive(): boolean {
    return this.isTracking;
  }

  invalidate(): void {
    this.isTracking = false;
    this.version.update((version) => version + 1);
  }
}

/** Makes the running `computed` depend on a source. */
export function trackSource(source: Source): void {
  // One beacon serves all the Signals that read a source, so a Signal that its owner has dropped leaves nothing behind.
  const beacon = (source.bridge ??= new Beacon()) as Beacon;
  if (!beacon.isTracking) {
    beacon.isTracking = true;
    source.track(beacon);
  }
  beacon.version();
}
