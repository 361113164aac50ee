import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { RefstoreError } from 'ngx-refstore/internal';
import { Cache } from './cache';
import { DATA_DEFAULTS } from '../responses/calls/defaults';
import type { Controller } from './controller';
import type { FetchAction } from '../responses/calls/data-action';
import { ResetError } from '../responses/calls/reset-error';
import { trailTo } from '../features/pages/add-page';
import type { Page } from '../features/pages/page-end';
import { reloadPages } from '../features/pages/reload-pages';
import { injectErrorReporter } from '../platform/error-reporter';
import { backoff, Timers } from '../platform/timers';
import { httpTransport } from './http/http-transport';
import { knownRecords } from './http/known-records';
import { type Turn, turnsBeforeLanding, turnsBeforeSending } from './turns';
import { PrivateAnswers } from '../features/transfer/private-answers';
import { Flight } from './flight';
import type { Dispatch, Manager, Middleware } from './manager';

// Nobody waits longer than this for a `Retry-After`: the failure is shown instead.
const LONGEST_RETRY_AFTER_MS = 120_000;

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
    await allSettled([...this.#flights]);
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
  protected send(action: FetchAction, signal: AbortSignal): Promise<unknown> {
    return this.ɵrun(action, signal);
  }

  /** Not public API. `answer` stands in for the server. */
  protected ɵrun(
    { endpoint, args, request }: FetchAction,
    signal: AbortSignal,
    answer?: () => unknown,
  ): Promise<unknown> {
    const { inContext, tables, layers } = this.#cache;
    const notes = request.ɵnotes;
    const judge =
      (typeof ngServerMode === 'undefined' || ngServerMode) && this.#timers.isServer && !this.#injector.destroyed
        ? this.#injector.get(PrivateAnswers).judgeOf(request.order)
        : undefined;
    const http = httpTransport(this.#injector, notes?.upload, judge);
    return endpoint.ɵrun(args, { signal, inContext, http, notes, judge, known: knownRecords(tables, layers) }, answer);
  }

  async #fetch(action: FetchAction, controller: Controller, next: Dispatch): Promise<void> {
    const { endpoint, key, request } = action;
    if (request.signal?.aborted) return request.reject(request.signal.reason);
    // A manager held it back past a reset: it was asked for on behalf of whoever was there before.
    if (request.order < this.#cache.resetAt) return request.reject(new ResetError());
    const running = endpoint.sideEffect ? undefined : this.#reads.get(key);
    if (running && running.action.request.order > request.joinsAfter) return running.join(request);

    const list = endpoint.ɵrest?.listOf(action.args);
    if (list && request.ɵnotes) request.ɵnotes.trail = trailTo(this.#cache.entry(list.endpoint, list.args), action);
    const sendsAfter = turnsBeforeSending(this.#cache, action, this.#flights);
    const landsAfter = turnsBeforeLanding(this.#cache, action, this.#flights);
    const flight = new Flight(action, () => {
      this.#flights.delete(flight);
      if (this.#reads.get(key) === flight) this.#reads.delete(key);
    });
    this.#flights.add(flight);
    if (!endpoint.sideEffect) this.#reads.set(key, flight);
    const layered = next(action);
    void this.#fly(flight, controller, sendsAfter, landsAfter);
    return layered;
  }

  async #fly(flight: Flight, controller: Controller, sendsAfter: Turn[], landsAfter: Turn[]): Promise<void> {
    const { action, signal } = flight;
    const { endpoint, key, request } = action;
    let { args } = action;
    try {
      // With nothing to wait for, it is sent before `fetch` returns.
      if (sendsAfter.length) await allSettled(sendsAfter);
      if (flight.isDropped) return;
      const cache = this.#cache;
      args = cache.realArgs(endpoint, cache.temporaryIds.sendableArgs(args));
      const send = (call: FetchAction): Promise<unknown> => this.#sendWithRetries(call, signal);
      const loaded = [...(cache.entries.get(key)?.pages?.values() ?? [])];
      const keyOf = (page: Page): string => cache.keyOf(page.endpoint, page.args);
      const [response, reloaded] = loaded.length
        ? await reloadPages({ ...action, args }, loaded, { send, keyOf, inContext: cache.inContext })
        : [await this.#sendAlone({ ...action, args }, signal, controller)];
      if (request.ɵnotes) request.ɵnotes.reloaded = reloaded;
      const pages = reloaded?.responses ?? [];
      if (landsAfter.length) await allSettled(landsAfter);
      if (flight.isDropped) return;
      flight.land();
      await controller.dispatch({
        type: 'setResponse',
        endpoint,
        args,
        key,
        response,
        request,
        ...(pages.length && { pages }),
      });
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

  /** For a request that is not one of a list's several pages, and so may be answered early, or with a 304. */
  async #sendAlone(action: FetchAction, signal: AbortSignal, controller: Controller): Promise<unknown> {
    const { endpoint, args, key, request } = action;
    const notes = request.ɵnotes;
    const entry = endpoint.sideEffect || endpoint.ɵrest?.listOf(args) ? undefined : this.#cache.entries.get(key);
    if (entry && notes && !this.#timers.isServer) {
      notes.showEarly = (response, own) => {
        // What the cache has is likely to be newer than an interceptor's copy.
        if (signal.aborted || entry.view.refresh().hasValue) return;
        // Just before the request in the order, so that the server's answer wins.
        const early = { ...request, order: request.order - 0.5, ɵnotes: { ...own, isEarly: true } };
        controller.dispatch({ ...action, type: 'setResponse', response, request: early }).catch(this.#report);
      };
    }
    try {
      return await this.#sendWithRetries(action, signal);
    } catch (error) {
      if (!isUnchanged(error) || !notes || !entry?.meta || !entry.view.refresh().hasValue) throw error;
      notes.isUnchanged = true;
      return entry.view.read();
    } finally {
      if (notes) notes.showEarly = undefined;
    }
  }

  async #sendWithRetries(action: FetchAction, signal: AbortSignal): Promise<unknown> {
    const { retry = this.#defaults.retry, sideEffect } = action.endpoint;
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.send(action, signal);
      } catch (error) {
        if (sideEffect || signal.aborted || isUnchanged(error)) throw error;
        // An answer that was refused here would only be refused again.
        const isWorthIt = typeof retry === 'number' && attempt <= retry && !(error instanceof RefstoreError);
        const asked = isWorthIt && action.endpoint.ɵrest?.retryAfter(error);
        // A render waits for its requests.
        if (asked && asked > (this.#timers.isServer ? 0 : LONGEST_RETRY_AFTER_MS)) throw error;
        const wait = typeof retry === 'function' ? retry(error, attempt) : (asked ?? backoff(attempt));
        if (typeof wait !== 'number') throw error;
        await this.#timers.sleep(wait, signal);
      }
    }
  }
}

function isUnchanged(error: unknown): boolean {
  return (error as { status?: unknown } | null | undefined)?.status === 304;
}

function allSettled(turns: readonly Turn[]): Promise<unknown> {
  return Promise.all(turns.map(({ settled }) => settled));
}
