import { EnvironmentInjector, inject, NgZone, runInInjectionContext } from '@angular/core';
import type { Observable } from 'rxjs';
import { Controller } from '../controller/controller';
import { injectErrorReporter } from '../platform/error-reporter';
import { backoff, Timers } from '../platform/timers';
import { type DataClientFeature, withManagers } from '../provide-data-client';
import type { Manager } from './manager';
import { listen, type StreamSocket } from './stream-connection';
import { type StreamTypes, writeMessage } from './stream-message';

// A connection that lasts this long has worked, so the waits start over.
const STABLE_AFTER_MS = 10_000;

/** The options of `withStream`. */
export interface StreamOptions {
  /** Opens a WebSocket or an EventSource, or gives an Observable of messages. Called in an injection context. */
  connect(): StreamSocket | Observable<unknown>;
  /** By a message's `type`: the schema or the endpoint that its `data` is written through. */
  readonly types: StreamTypes;
}

/**
 * Writes what a server pushes, as messages `{ type, args?, data }`. A bad message is reported and skipped. A dropped
 * connection is opened again, with growing waits, and what is on show is then fetched again.
 */
export function withStream(options: StreamOptions): DataClientFeature {
  return withManagers(() => new StreamManager(options));
}

class StreamManager implements Manager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #controller = inject(Controller);
  readonly #timers = inject(Timers);
  readonly #zone = inject(NgZone);
  readonly #report = injectErrorReporter();
  readonly #options: StreamOptions;
  /** Since the last connection that worked. */
  #failures = 0;
  #hasMissedMessages = false;
  #close: (() => void) | undefined;

  constructor(options: StreamOptions) {
    this.#options = options;
  }

  init(): void {
    if (!this.#timers.isServer) this.#zone.runOutsideAngular(() => this.#connect());
  }

  cleanup(): void {
    this.#close?.();
  }

  #connect(): void {
    let openedAt = Infinity;
    const end = (failure?: { error: unknown }): void => {
      if (Date.now() - openedAt >= STABLE_AFTER_MS) this.#failures = 0;
      // One outage is one failure, however many attempts it takes.
      if (failure && !this.#failures) this.#report(failure.error);
      this.#hasMissedMessages = true;
      this.#timers.after(backoff(++this.#failures), () => this.#connect());
    };
    const open = (): void => {
      openedAt = Date.now();
      if (this.#hasMissedMessages) void this.#controller.expireAll({ testKey: () => true });
      this.#hasMissedMessages = false;
    };
    const message = (raw: unknown): void => {
      writeMessage(this.#controller, this.#options.types, raw).catch(this.#report);
    };
    try {
      const connection = runInInjectionContext(this.#injector, () => this.#options.connect());
      this.#close = listen(connection, { open, message, end });
    } catch (error) {
      end({ error });
    }
  }
}
