import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { injectErrorReporter } from '../platform/error-reporter';
import { injectInContext } from '../platform/in-context';
import { Timers } from '../platform/timers';
import type { FetchAction, SetResponseAction } from '../responses/calls/data-action';
import { DATA_DEFAULTS } from '../responses/calls/defaults';
import { ResetError } from '../responses/calls/reset-error';
import type { Turn } from '../responses/entries/cache-feature';
import { Cache } from './cache';
import type { Controller } from './controller';
import { Flight } from './flight';
import { httpTransport } from './http/http-transport';
import { knownRecords } from './http/known-records';
import type { Dispatch, Manager, Middleware } from './manager';
import { RecordQueue } from './record-queue';
import { isUnchanged, withRetries } from './with-retries';

/** Sends requests. Equal reads share one, which is aborted when its last reader leaves. */
@Injectable({ providedIn: 'root' })
export class NetworkManager implements Manager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries;
  readonly #features = inject(Cache).features;
  readonly #inContext = injectInContext();
  readonly #timers = inject(Timers);
  readonly #report = injectErrorReporter();
  readonly #defaults = inject(DATA_DEFAULTS);
  readonly #flights = new Set<Flight>();
  readonly #queue = new RecordQueue();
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
    const [notes, inContext, known] = [request.ɵnotes, this.#inContext, knownRecords(this.#records)];
    const http = httpTransport(
      this.#injector,
      notes?.upload,
      notes?.judge,
      () => request.order < this.#records.resetAt,
    );
    return endpoint.ɵrun(args, { signal, inContext, http, notes, judge: notes?.judge, known }, answer);
  }

  async #fetch(action: FetchAction, controller: Controller, next: Dispatch): Promise<void> {
    const { endpoint, key, request } = action;
    if (request.signal?.aborted) return request.reject(request.signal.reason);
    // A manager held it back past a reset: it was asked for on behalf of whoever was there before.
    if (request.order < this.#records.resetAt) return request.reject(new ResetError());
    const running = endpoint.sideEffect ? undefined : this.#reads.get(key);
    if (running && running.action.request.order > request.joinsAfter) return running.join(request);

    // A manager may have made the request itself.
    request.ɵnotes ??= {};
    const waits = this.#features.map((feature) => feature.requested?.(action, this.#flights));
    const flight = new Flight(action, () => {
      this.#flights.delete(flight);
      this.#queue.leave(flight);
      if (this.#reads.get(key) === flight) this.#reads.delete(key);
    });
    const sendsAfter = [...this.#queue.join(flight), ...waits.flatMap((each) => each?.beforeSending ?? [])];
    const landsAfter = waits.flatMap((each) => each?.beforeLanding ?? []);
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
      args = this.#entries.realArgs(args, endpoint);
      const { response, pages } = await this.#answer({ ...action, args }, signal, controller);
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
        ...(pages?.length && { pages }),
      });
      // A manager held the answer back past a reset, and so it has not been stored.
      flight.settle(
        request.order < this.#records.resetAt && !request.ɵresult ? { error: new ResetError() } : undefined,
      );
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

  /** Unless a feature takes a request on, it may be answered early, or with a 304. */
  async #answer(
    action: FetchAction,
    signal: AbortSignal,
    controller: Controller,
  ): Promise<Pick<SetResponseAction, 'response' | 'pages'>> {
    const setting = { timers: this.#timers, defaults: this.#defaults };
    const send = (call: FetchAction): Promise<unknown> =>
      withRetries(() => this.send(call, signal), call.endpoint, signal, setting);
    for (const feature of this.#features) {
      const answer = feature.send?.(action, send);
      if (answer) return answer;
    }

    const { endpoint, key, request } = action;
    const notes = request.ɵnotes;
    const entry = endpoint.sideEffect ? undefined : this.#entries.byKey.get(key);
    if (entry && notes && !this.#timers.isServer) {
      notes.showEarly = (response, own) => {
        // What the cache has is likely to be newer than an interceptor's copy.
        if (signal.aborted || entry.hasValue) return;
        // Just before the request in the order, so that the server's answer wins.
        const early = { ...request, order: request.order - 0.5, ɵnotes: { ...own, isEarly: true } };
        controller.dispatch({ ...action, type: 'setResponse', response, request: early }).catch(this.#report);
      };
    }
    try {
      return { response: await send(action) };
    } catch (error) {
      if (!isUnchanged(error) || !notes || !entry?.answer || !entry.hasValue) throw error;
      notes.isUnchanged = true;
      return { response: entry.view.read() };
    } finally {
      if (notes) notes.showEarly = undefined;
    }
  }
}

function allSettled(turns: readonly Turn[]): Promise<unknown> {
  return Promise.all(turns.map(({ settled }) => settled));
}
