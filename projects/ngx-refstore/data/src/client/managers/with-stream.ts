import { computed, effect, inject, NgZone, untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { injectBackgroundRunner } from '../../platform/background-runner';
import { injectErrorReporter } from '../../platform/error-reporter';
import { injectInContext } from '../../platform/in-context';
import { backoff, Timers } from '../../platform/timers';
import { Controller } from '../controller';
import type { Manager, Middleware } from '../manager';
import { type DataClientFeature, withManagers } from '../provide-data-client';
import { Logouts } from './logouts';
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
  /** Holds the stream closed while it gives `false`, as when signed out. It may inject, and its Signals are followed. */
  enabled?(): boolean;
}

/**
 * Writes what a server pushes, as messages `{ type, args?, data }`. A bad message is reported and skipped. A dropped
 * connection is opened again, with growing waits, and what is on show is then fetched again. A reset of the cache
 * closes it, and opens a new one.
 */
export function withStream(options: StreamOptions): DataClientFeature {
  return withManagers(() => new StreamManager(options));
}

/** The connections of one user, one after another. Whatever belongs to an ended session is ignored. */
interface Session {
  /** The message that is being written, and those that came while it was validated. */
  readonly backlog: unknown[];
  /** Closes the connection, or cancels the wait for the next. */
  close?: () => void;
}

class StreamManager implements Manager {
  readonly #inContext = injectInContext();
  readonly #controller = inject(Controller);
  readonly #timers = inject(Timers);
  readonly #zone = inject(NgZone);
  readonly #report = injectErrorReporter();
  readonly #inBackground = injectBackgroundRunner();
  readonly #logouts = inject(Logouts);
  readonly #options: StreamOptions;
  readonly #isEnabled = computed(() => !this.#options.enabled || !!this.#inContext(() => this.#options.enabled?.()));
  /** Since the last connection that worked. */
  #failures = 0;
  /** One outage is one failure, however many attempts it takes. */
  #isOutageReported = false;
  #hasMissedMessages = false;
  #session: Session | undefined;

  readonly middleware: Middleware = () => (next) => async (action) => {
    if (action.type === 'reset' && this.#session) {
      this.#stop();
      const session = (this.#session = { backlog: [] } as Session);
      // Not at once: whoever resets the cache may forget the token next.
      session.close = this.#timers.after(0, async () => {
        await this.#logouts.ended;
        this.#connect(session);
      });
    }
    return next(action);
  };

  constructor(options: StreamOptions) {
    this.#options = options;
  }

  init(): void {
    if (this.#timers.isServer) return;
    if (!this.#options.enabled) return this.#start();
    effect(() => {
      const isEnabled = this.#isEnabled();
      untracked(() => (isEnabled ? this.#start() : this.#stop()));
    });
  }

  cleanup(): void {
    this.#stop();
  }

  #start(): void {
    this.#zone.runOutsideAngular(() => this.#connect((this.#session = { backlog: [] })));
  }

  #stop(): void {
    const session = this.#session;
    this.#session = undefined;
    this.#failures = 0;
    this.#isOutageReported = false;
    this.#hasMissedMessages = true;
    session?.close?.();
  }

  #connect(session: Session): void {
    if (session !== this.#session) return;
    let openedAt = Infinity;
    let close: (() => void) | undefined;
    let cancelRetry: (() => void) | undefined;
    const end = (failure?: { error: unknown }): void => {
      if (Date.now() - openedAt >= STABLE_AFTER_MS) {
        this.#failures = 0;
        this.#isOutageReported = false;
      }
      if (failure && !this.#isOutageReported) this.#report(failure.error);
      this.#isOutageReported ||= !!failure;
      this.#hasMissedMessages = true;
      cancelRetry = this.#timers.after(backoff(++this.#failures), () => this.#connect(session));
    };
    const open = (): void => {
      openedAt = Date.now();
      if (this.#hasMissedMessages) this.#inBackground(() => this.#controller.expireAll({ testKey: () => true }));
      this.#hasMissedMessages = false;
    };
    const message = (raw: unknown): void => {
      this.#isOutageReported = false;
      if (session.backlog.push(raw) === 1) void this.#writeBacklog(session);
    };
    const interrupt = (): void => void (this.#hasMissedMessages = true);
    try {
      close = listen(
        this.#inContext(() => this.#options.connect()),
        { open, message, interrupt, end },
      );
    } catch (error) {
      end({ error });
    }
    session.close = () => {
      close?.();
      cancelRetry?.();
    };
    // A message that came at once has led to a reset.
    if (session !== this.#session) session.close();
  }

  async #writeBacklog(session: Session): Promise<void> {
    for (const raw of session.backlog) {
      try {
        const made = this.#inContext(() => actionOf(this.#options.types, raw));
        const action = 'then' in made ? await made : made;
        if (session !== this.#session) return;
        this.#controller.dispatch(action).catch(this.#report);
      } catch (error) {
        if (session !== this.#session) return;
        this.#report(error);
      }
    }
    session.backlog.length = 0;
  }
}
