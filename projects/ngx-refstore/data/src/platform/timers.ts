import { DestroyRef, inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';

// `setTimeout` takes a longer delay for 0.
const MAX_DELAY = 2 ** 31 - 1;

/** Timers of any length, which never keep the application from being stable, and end with it. */
@Injectable({ providedIn: 'root' })
export class Timers {
  readonly isServer = inject(PLATFORM_ID) === 'server';

  readonly #zone = inject(NgZone);
  readonly #destroyRef = inject(DestroyRef);
  readonly #cancels = new Set<() => void>();

  constructor() {
    this.#destroyRef.onDestroy(() => this.#cancels.forEach((cancel) => cancel()));
  }

  /** Returns the function that cancels it. */
  after(delay: number, run: () => void, isChore = false): () => void {
    let handle: ReturnType<typeof setTimeout> | undefined;
    const [set, clear] = isChore ? [setInterval, clearInterval] : [setTimeout, clearTimeout];
    const cancel = (): void => {
      clear(handle);
      this.#cancels.delete(cancel);
    };
    const wait = (left: number): void => {
      const step = Math.min(left, MAX_DELAY);
      handle = set(() => {
        clear(handle);
        if (left > step) return wait(left - step);
        cancel();
        run();
      }, step);
    };
    if (delay < Infinity && !this.#destroyRef.destroyed) {
      this.#cancels.add(cancel);
      this.#zone.runOutsideAngular(() => wait(delay));
    }
    return cancel;
  }

  /**
   * For housekeeping, which a server's render has no use for. Its timer is an interval that fires once, because
   * `flush()` in `fakeAsync` runs every timeout however far off, but no interval.
   */
  inBrowser(delay: number, run: () => void): () => void {
    return this.after(this.isServer ? Infinity : delay, run, true);
  }

  /** Resolves after the delay, or rejects as soon as the signal aborts. */
  sleep(delay: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const abort = (): void => {
        cancel();
        reject(signal.reason);
      };
      const cancel = this.after(delay, () => {
        signal.removeEventListener('abort', abort);
        resolve();
      });
      if (signal.aborted) abort();
      else signal.addEventListener('abort', abort, { once: true });
    });
  }
}

/** The wait before the nth attempt: it doubles from about a second up to 30, and is jittered so that clients spread. */
export function backoff(attempt: number): number {
  return Math.min(1000 * 2 ** (attempt - 1), 30_000) * (0.5 + Math.random() / 2);
}
