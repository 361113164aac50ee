import { EnvironmentInjector, inject, Injectable, runInInjectionContext } from '@angular/core';
import { RefstoreError } from 'ngx-refstore/internal';
import { Cache } from '../cache/cache';
import { DATA_DEFAULTS } from '../cache/defaults';
import type { Controller } from '../controller/controller';
import type { FetchAction } from '../controller/data-action';
import { ResetError } from '../controller/reset-error';
import { injectErrorReporter } from '../platform/error-reporter';
import { backoff, Timers } from '../platform/timers';
import { Flight } from './flight';
import type { Dispatch, Manager, Middleware } from './manager';

/** Sends requests. Equal reads share one, which is aborted when its last reader leaves. */
@Injectable({ providedIn: 'root' })
export class NetworkManager implements Manager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #cache = inject(Cache);
  readonly #timers = inject(Timers);
  readonly #report = injectErrorReporter();
  readonly #defaults = inject(DATA_DEFAULTS);
  readonly #flights = new Set<Flight>();
  /** The latest read for each key. */
  readonly #reads = new Map<string, Flight>();
  #lastReset = 0;

  readonly middleware: Middleware = (controller) => (next) => async (action) => {
    if (action.type === 'fetch') return this.#fetch(action, controller, next);
    if (action.type === 'reset') {
      this.#lastReset = Date.now();
      // The cache first, so that it takes these rejections for the reset's and keeps none as a failure.
      const done = next(action);
      this.clearAll();
      return done;
    }
    return next(action);
  };

  /** Resolves when the requests that are under way now have ended, either way. */
  async allSettled(): Promise<void> {
    await Promise.all([...this.#flights].map(({ settled }) => settled));
  }

  /** Drops the requests for a key: they reject with `ResetError` and write nothing. */
  clear(key: string): void {
    for (const flight of this.#flights) if (flight.action.key === key) flight.drop(new ResetError());
  }

  /** The same, for all keys. */
  clearAll(): void {
    for (const flight of this.#flights) flight.drop(new ResetError());
  }

  /** When the cache was last reset, in ms since 1970, or 0. */
  getLastReset(): number {
    return this.#lastReset;
  }

  /** Reads end with the application. A mutation has been sent, and its caller may still wait. */
  cleanup(): void {
    for (const flight of this.#flights) if (!flight.action.endpoint.sideEffect) flight.drop(new ResetError());
  }

  /** Makes one attempt. Override it to answer requests another way. */
  protected send({ endpoint, args }: FetchAction, signal: AbortSignal): Promise<unknown> {
    return endpoint.ɵrun(args, { signal, inContext: (run) => runInInjectionContext(this.#injector, run) });
  }

  async #fetch(action: FetchAction, controller: Controller, next: Dispatch): Promise<void> {
    const { endpoint, key, request } = action;
    if (request.signal?.aborted) return request.reject(request.signal.reason);
    // A manager held it back past a reset: it was asked for on behalf of whoever was there before.
    if (request.order < this.#cache.resetAt) return request.reject(new ResetError());
    const running = endpoint.sideEffect ? undefined : this.#reads.get(key);
    if (running && running.action.request.order > request.joinsAfter) return running.join(request);

    const flight = new Flight(action, () => {
      this.#flights.delete(flight);
      if (this.#reads.get(key) === flight) this.#reads.delete(key);
    });
    this.#flights.add(flight);
    if (!endpoint.sideEffect) this.#reads.set(key, flight);
    const layered = next(action);
    void this.#fly(flight, controller);
    return layered;
  }

  async #fly(flight: Flight, controller: Controller): Promise<void> {
    const { endpoint, args, key, request } = flight.action;
    try {
      const response = await this.#sendWithRetries(flight);
      if (flight.isDropped) return;
      flight.land();
      await controller.dispatch({ type: 'setResponse', endpoint, args, key, response, request });
      // A manager held the answer back past a reset, and so it has not been stored.
      flight.settle(request.order < this.#cache.resetAt && !request.ɵresult ? { error: new ResetError() } : undefined);
    } catch (error) {
      if (flight.isDropped) return;
      flight.land();
      try {
        await controller.dispatch({ type: 'setError', endpoint, args, key, error, request });
      } catch (another) {
        this.#report(another);
      }
      flight.settle({ error });
    }
  }

  async #sendWithRetries({ action, signal }: Flight): Promise<unknown> {
    const { retry = this.#defaults.retry, sideEffect } = action.endpoint;
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.send(action, signal);
      } catch (error) {
        if (sideEffect || signal.aborted) throw error;
        // An answer that was refused here would only be refused again.
        const isWorthIt = typeof retry === 'number' && attempt <= retry && !(error instanceof RefstoreError);
        const wait = typeof retry === 'function' ? retry(error, attempt) : isWorthIt && backoff(attempt);
        if (typeof wait !== 'number') throw error;
        await this.#timers.sleep(wait, signal);
      }
    }
  }
}
