import { fromEvent, Subscription } from 'rxjs';

export interface TabListener {
  /** The storage may hold something new. */
  stale(): void;
  /** A tab that has a storage of its own sent this change. */
  change(text: string): void;
  hide(): void;
  leave(): void;
}

/** What a store needs to know of its page, and of the application's other tabs. */
export class Tabs {
  /** From `pagehide` on, no timer fires, unless the page comes back. */
  isLeaving = false;
  readonly #events = new Subscription();
  #channel: BroadcastChannel | undefined;

  constructor(document: Document, keys: readonly string[], listener: TabListener) {
    const window = document.defaultView;
    const on = <E extends Event>(
      target: EventTarget | null | undefined,
      type: string,
      hear: (event: E) => void,
    ): void => {
      if (target) this.#events.add(fromEvent<E>(target, type).subscribe(hear));
    };
    this.#channel = window?.BroadcastChannel && new window.BroadcastChannel(`ngx-refstore:${keys[0]}`);
    on<MessageEvent>(this.#channel, 'message', ({ data }) =>
      typeof data === 'string' ? listener.change(data) : listener.stale(),
    );
    // A message can arrive before the `localStorage` of this tab has the new value. This event cannot.
    // It also tells of the spare copy of a tab that has closed, whose key has a prefix.
    on<StorageEvent>(window, 'storage', ({ key }) => {
      if (key === null || keys.some((own) => key === own || key.endsWith(`:spare:${own}`))) listener.stale();
    });
    on(document, 'visibilitychange', () => document.visibilityState === 'hidden' && listener.hide());
    on(window, 'pagehide', () => {
      this.isLeaving = true;
      listener.leave();
    });
    on<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => {
      this.isLeaving = false;
      if (persisted) listener.stale();
    });
  }

  /** Tells the other tabs to read the storage again, or hands them a change. */
  tell(change: string | null = null): void {
    this.#channel?.postMessage(change);
  }

  stopListening(): void {
    this.#events.unsubscribe();
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }
}
