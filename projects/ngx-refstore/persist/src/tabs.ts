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
  readonly #open: () => BroadcastChannel | undefined;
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
    this.#open = () => window?.BroadcastChannel && new window.BroadcastChannel(`ngx-refstore:${keys[0]}`);
    const listen = (): void => {
      if (this.#channel) return;
      on<MessageEvent>((this.#channel = this.#open()), 'message', ({ data }) =>
        typeof data === 'string' ? listener.change(data) : listener.stale(),
      );
    };
    listen();
    // A message can arrive before the `localStorage` of this tab has the new value. This event cannot.
    // It also tells of the spare copy of a tab that has closed, whose key has a prefix.
    on<StorageEvent>(window, 'storage', ({ key }) => {
      if (key === null || keys.some((own) => key === own || key.endsWith(`:spare:${own}`))) listener.stale();
    });
    on(document, 'visibilitychange', () => document.visibilityState === 'hidden' && listener.hide());
    on(window, 'pagehide', () => {
      this.isLeaving = true;
      listener.leave();
      // A message to a page in the back/forward cache would evict it.
      this.#close();
    });
    on<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => {
      this.isLeaving = false;
      listen();
      if (persisted) listener.stale();
    });
  }

  /** Tells the other tabs to read the storage again, or hands them a change. */
  tell(change: string | null = null): void {
    // The last save may end after this tab has stopped listening.
    const channel = this.#channel ?? this.#open();
    channel?.postMessage(change);
    if (channel !== this.#channel) channel?.close();
  }

  stopListening(): void {
    this.#events.unsubscribe();
    this.#close();
  }

  #close(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }
}
