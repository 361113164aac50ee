import { inject, Injectable, untracked } from '@angular/core';
import type { AnyEndpoint, ArgsOf, DataOf, EndpointGroup, ReadEndpoint, ResponseOf } from 'ngx-refstore/endpoint';
import { nodeOf, openGuess } from 'ngx-refstore/internal';
import type { Denormalized, Schema, SchemaArgs } from 'ngx-refstore/schema';
import type { DataAction } from '../responses/calls/data-action';
import { testsOf } from '../responses/entries/key-tests';
import { Cache } from './cache';
import { cacheState, type CacheState } from './cache-state';
import { Pipeline } from './pipeline';
import { Requests } from './requests';

/** What the cache holds for one call of an endpoint. */
export interface CachedResponse<T> {
  readonly data: T | undefined;
  /** Whether it is missing or expired. */
  readonly stale: boolean;
  /** In ms since 1970; 0 if it is missing or has been expired. */
  readonly expiresAt: number;
}

/** Picks keys. An endpoint is one too. */
export interface KeyTest {
  readonly testKey: (key: string) => boolean;
}

/** A parameter list in each length that it can be called with, so that another argument can follow optional ones. */
type Arities<Args extends readonly unknown[]> = number extends Args['length']
  ? Args
  : Args extends readonly []
    ? []
    : Args extends readonly [infer First, ...infer Rest]
      ? [First, ...Arities<Rest>]
      : Args extends readonly [(infer First)?, ...infer Rest]
        ? [] | [First | undefined, ...Arities<Rest>]
        : never;

/**
 * Fetches, reads and writes the cache. Its reads are untracked. A write is visible when the call returns, unless a
 * manager holds it back: then it is when its Promise resolves.
 */
@Injectable({ providedIn: 'root' })
export class Controller {
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries;
  readonly #pipeline = inject(Pipeline);
  readonly #requests = inject(Requests);

  constructor() {
    // Each method works alone, as in `const { fetch } = inject(Controller)`. It is looked up at the call, so a
    // subclass's, or a spy on the prototype, still counts.
    for (const name of Object.getOwnPropertyNames(Controller.prototype)) {
      const value = (...args: unknown[]): unknown => Object.getPrototypeOf(this)[name].apply(this, args);
      if (name !== 'constructor') Object.defineProperty(this, name, { value, writable: true, configurable: true });
    }
  }

  /** Sends a request, or joins an equal read under way. Resolves with the denormalized response, once it is cached. */
  fetch<E extends AnyEndpoint>(endpoint: E, ...args: ArgsOf<E>): Promise<DataOf<E>> {
    if (endpoint?.sideEffect) openGuess()?.refuse('cache');
    return this.#requests.fetch(endpoint, args);
  }

  /** The same, unless fresh data is cached. */
  async fetchIfStale<E extends ReadEndpoint>(endpoint: E, ...args: ArgsOf<E>): Promise<DataOf<E>> {
    const { data, stale } = this.getResponse(endpoint, ...args);
    return stale || this.getError(endpoint, ...args) !== undefined ? this.fetch(endpoint, ...args) : data;
  }

  /** The value of an Entity (by id or index), Collection, All, Union or Query. */
  get<S extends Schema>(schema: S, ...args: SchemaArgs<S>): Denormalized<S> | undefined {
    return untracked(() => this.#entries.query(nodeOf(schema), args).read() as Denormalized<S> | undefined);
  }

  /** What is cached for a call. It never fetches. */
  getResponse<E extends AnyEndpoint>(endpoint: E, ...args: ArgsOf<E>): CachedResponse<DataOf<E>> {
    return untracked(() => {
      const entry = this.#entries.of(endpoint, args);
      return { data: entry.view.read(), stale: entry.isStale, expiresAt: entry.expiresAt };
    });
  }

  /** What the last request for a call failed with, unless that is a soft error and there is data. */
  getError<E extends AnyEndpoint>(endpoint: E, ...args: ArgsOf<E>): unknown {
    return untracked(() => this.#entries.of(endpoint, args).shownFailure?.error);
  }

  /** Writes through a schema, without a request. The last argument is the value, or a function of the confirmed one. */
  set<S extends Schema>(
    schema: S,
    ...args: [...args: unknown[], update: (previous: Denormalized<S> | undefined) => unknown]
  ): Promise<void>;
  set(schema: Schema, ...args: [...args: unknown[], value: object | string | number]): Promise<void>;
  set(schema: Schema, ...args: unknown[]): Promise<void> {
    return this.dispatch({ type: 'set', schema, args: args.slice(0, -1), value: args.at(-1) });
  }

  /** Stores the last argument as if the endpoint had just answered with it. */
  setResponse<E extends AnyEndpoint>(
    endpoint: E,
    ...args: [...Arities<ArgsOf<E>>, response: ResponseOf<E>]
  ): Promise<void> {
    return this.dispatch({ type: 'setResponse', ...this.#call(endpoint, args.slice(0, -1)), response: args.at(-1) });
  }

  /** Stores the last argument as if the endpoint had just failed with it. */
  setError<E extends AnyEndpoint>(endpoint: E, ...args: [...Arities<ArgsOf<E>>, error: unknown]): Promise<void> {
    return this.dispatch({ type: 'setError', ...this.#call(endpoint, args.slice(0, -1)), error: args.at(-1) });
  }

  /** The value is gone, and its readers fetch again. */
  invalidate<E extends AnyEndpoint>(endpoint: E, ...args: ArgsOf<E>): Promise<void> {
    return this.dispatch({ type: 'invalidate', ...this.#call(endpoint, args) });
  }

  /** The same, for every key that passes the test, or is an endpoint's or a resource's. */
  invalidateAll(keys: KeyTest | EndpointGroup): Promise<void> {
    return this.#dispatchFor('invalidateAll', keys);
  }

  /** The values of the keys that pass the test are stale: their readers fetch again, and keep showing them. */
  expireAll(keys: KeyTest | EndpointGroup): Promise<void> {
    return this.#dispatchFor('expireAll', keys);
  }

  /** Empties the cache. Requests under way reject with `ResetError` and write nothing; readers fetch again. */
  resetEntireStore(): Promise<void> {
    return this.dispatch({ type: 'reset' });
  }

  /** Tells the managers that somebody wants this call kept up to date. */
  subscribe<E extends ReadEndpoint>(endpoint: E, ...args: ArgsOf<E>): Promise<void> {
    return this.dispatch({ type: 'subscribe', ...this.#call(endpoint, args) });
  }

  /** Takes one `subscribe` back. */
  unsubscribe<E extends ReadEndpoint>(endpoint: E, ...args: ArgsOf<E>): Promise<void> {
    return this.dispatch({ type: 'unsubscribe', ...this.#call(endpoint, args) });
  }

  /** For managers: sends an action through all of them. */
  dispatch(action: DataAction): Promise<void> {
    return this.#pipeline.dispatch(action);
  }

  /** For managers: builds a plain snapshot, in time proportional to the cache's size. */
  getState(): CacheState {
    return untracked(() => cacheState(this.#records, this.#entries));
  }

  #dispatchFor(type: 'invalidateAll' | 'expireAll', keys: unknown): Promise<void> {
    const done = testsOf(type, [keys]).map((testKey) => this.dispatch({ type, testKey }));
    return done.length > 1 ? Promise.all(done).then(() => undefined) : done[0];
  }

  #call(
    endpoint: AnyEndpoint,
    args: readonly unknown[],
  ): { endpoint: AnyEndpoint; args: readonly unknown[]; key: string } {
    return { endpoint, args, key: this.#entries.keyOf(endpoint, args) };
  }
}
