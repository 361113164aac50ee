import { DOCUMENT, inject, Injectable, NgZone } from '@angular/core';

/** Whether anybody is looking at the page, and can reach the network. */
@Injectable({ providedIn: 'root' })
export class Presence {
  readonly #document = inject(DOCUMENT);
  readonly #zone = inject(NgZone);

  get isActive(): boolean {
    return this.#document.visibilityState !== 'hidden' && this.#document.defaultView?.navigator?.onLine !== false;
  }

  /** Calls the listener when the tab or the network comes back. Returns the function that stops it. */
  onReturn(listener: () => void): () => void {
    const window = this.#document.defaultView;
    const events = [
      [this.#document, 'visibilitychange'],
      [window, 'online'],
      [window, 'focus'],
    ] as const;
    const check = (): void => {
      if (this.isActive) listener();
    };
    this.#zone.runOutsideAngular(() => events.forEach(([target, type]) => target?.addEventListener(type, check)));
    return () => events.forEach(([target, type]) => target?.removeEventListener(type, check));
  }
}
