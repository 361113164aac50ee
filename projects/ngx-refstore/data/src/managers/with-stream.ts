import { inject, NgZone } from '@angular/core';
import type { Observable } from 'rxjs';
import { Cache } from '../cache/cache';
import { Controller } from '../controller/controller';
import { injectBackgroundRunner } from '../platform/background-runner';
import { injectErrorReporter } from '../platform/error-reporter';
import { backoff, Timers } from '../platform/timers';
import { type DataClientFeature, withManagers } from '../provide-data-client';
import type { Manager } from './manager';
import { listen, type StreamSocket } from './stream-connection';
import { actionOf, type StreamTypes } from './stream-message';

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
  readonly #inContext = inject(Cache).inContext;
  readonly #controller = inject(Controller);
  readonly #timers = inject(Timers);
  readonly #zone = inject(NgZone);
  readonly #report = injectErrorReporter();
  readonly #inBackground = injectBackgroundRunner();
  readonly #options: StreamOptions;
  /** The message that is being written, and those that came while it was validated. */
  readonly #backlog: unknown[] = [];
  /** Since the last connection that worked. */
  #failures = 0;
  /** One outage is one failure, however many attempts it takes. */
  #isOutageReported = false;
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
      if (Date.now() - openedAt >= STABLE_AFTER_MS) {
        this.#failures = 0;
        this.#isOutageReported = false;
      }
      if (failure && !this.#isOutageReported) this.#report(failure.error);
      this.#isOutageReported ||= !!failure;
      this.#hasMissedMessages = true;
      this.#timers.after(backoff(++this.#failures), () => this.#connect());
    };
    const open = (): void => {
      openedAt = Date.now();
      if (this.#hasMissedMessages) this.#inBackground(() => this.#controller.expireAll({ testKey: () => true }));
      this.#hasMissedMessages = false;
    };
    const message = (raw: unknown): void => {
      this.#isOutageReported = false;
      if (this.#backlog.push(raw) === 1) void this.#writeBacklog();
    };
    try {
      const connection = this.#inContext(() => this.#options.connect());
      this.#close = listen(connection, { open, message, end });
    } catch (error) {
      end({ error });
    }
  }

  async #writeBacklog(): Promise<void> {
    for (const raw of this.#backlog) {
      try {
        const action = this.#inContext(() => actionOf(this.#options.types, raw));
        this.#controller.dispatch('then' in action ? await action : action).catch(this.#report);
      } catch (error) {
        this.#report(error);
      }
    }
    this.#backlog.length = 0;
  }
}
