import { signal } from '@angular/core';
import type { Reader, Source } from 'ngx-refstore/internal';

/** Reads a source on behalf of Angular's graph. */
class Beacon implements Reader {
  stale = true;
  readonly version = signal(0);

  invalidate(): void {
    this.stale = true;
    this.version.update((version) => version + 1);
  }
}

// One beacon serves all the Signals that read a source, so a Signal that its owner has dropped leaves nothing behind.
const beacons = /* @__PURE__ */ new WeakMap<Source, Beacon>();

/** Makes the running `computed` depend on a source. */
export function trackSource(source: Source): void {
  let beacon = beacons.get(source);
  if (!beacon) beacons.set(source, (beacon = new Beacon()));
  if (beacon.stale) {
    beacon.stale = false;
    source.track(beacon);
  }
  beacon.version();
}
