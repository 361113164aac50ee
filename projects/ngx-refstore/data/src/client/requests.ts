import { EnvironmentInjector, inject, Injectable, PendingTasks, untracked } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { transact } from 'ngx-refstore/internal';
import { Cache } from './cache';
import { copyArgs } from '../responses/calls/copy-args';
import { tablesOf } from '../responses/doubts/raise-doubts';
import type { Entry } from '../responses/entries/entry';
import { injectErrorReporter } from '../platform/error-reporter';
import { View } from '../records/reading/view';
import { nodeOfEndpoint } from '../responses/calls/node-of-endpoint';
import type { DataRequest } from '../responses/calls/data-action';
import { Pipeline } from './pipeline';
import { ResetError } from '../responses/calls/reset-error';

export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** An answer to a request that began before this tick will not do. */
  readonly joinsAfter?: number;
  /** The application is stable without its answer. */
  readonly isBackground?: boolean;
  /** It follows a write, and nobody has asked for it: if it fails, what is on show stays. */
  readonly isQuiet?: boolean;
  readonly isPoll?: boolean;
}

/**
 * Starts requests, and does the bookkeeping that must hold whatever the managers do with them: from its start until
 * it is settled, a request is pending for its key, holds the application unstable, and keeps its place in the order.
 */
@Injectable({ providedIn: 'root' })
export class Requests {
  readonly #cache = inject(Cache);
  readonly #injector = inject(EnvironmentInjector);
  readonly #report = injectErrorReporter();
  readonly #pendingTasks = inject(PendingTasks);

  /** Resolves with the denormalized response, once the cache holds it. */
  async fetch(endpoint: AnyEndpoint, given: readonly unknown[], options: RequestOptions = {}): Promise<unknown> {
    const args = copyArgs(given);
    return new Promise((resolve, reject) => {
      this.#start(endpoint, args, options, reject, ({ ɵresult, ɵnotes }) => {
        try {
          const value = this.#read(endpoint, args, ɵresult);
          const list = ɵnotes?.listToRefetch;
          resolve(list ? this.fetch(list.endpoint, list.args, { isQuiet: true }).then(() => value) : value);
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  /** For a caller who reads the outcome from the cache. Never rejects. */
  refresh(endpoint: AnyEndpoint, args: readonly unknown[], options: RequestOptions): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => resolve();
      this.#start(endpoint, copyArgs(args), options, done, done);
    });
  }

  #start(
    endpoint: AnyEndpoint,
    args: readonly unknown[],
    { signal, joinsAfter = 0, isBackground, isQuiet = false, isPoll }: RequestOptions,
    onError: (error: unknown) => void,
    onResult: (answered: DataRequest) => void,
  ): void {
    untracked(() => {
      const cache = this.#cache;
      const key = cache.keyOf(endpoint, args);
      const entry = endpoint.sideEffect ? undefined : cache.entry(endpoint, args, key);
      const sent = entry ? undefined : cache.doubts.send(tablesOf(nodeOfEndpoint(endpoint)));
      if (entry) cache.doubts.ask(entry, isQuiet);
      const order = cache.history.open();
      const release = isBackground ? undefined : this.#pendingTasks.add();
      if (entry && isPoll) entry.polls++;
      entry?.update({ pending: entry.pending + 1, askedAt: order });

      let isSettled = false;
      const settle = (tell: () => void, failure?: { error: unknown }): void => {
        if (isSettled) return;
        isSettled = true;
        if (entry && isPoll) entry.polls--;
        untracked(() => {
          transact(() => this.#end(order, entry, endpoint, signal, failure), false);
          sent?.();
          tell();
        });
        release?.();
      };
      const request: DataRequest = {
        order,
        fetchedAt: Date.now(),
        joinsAfter: Math.max(joinsAfter, entry?.demandedAt ?? 0, entry?.doubt?.at ?? 0),
        signal,
        ɵnotes: { upload: cache.upload },
        resolve: (answered = request) => settle(() => onResult(answered)),
        reject: (error) => settle(() => onError(error), { error }),
      };
      const fail = (error: unknown): void => (isSettled ? this.#report(error) : request.reject(error));
      try {
        // Injected late, because the managers inject this.
        this.#injector.get(Pipeline).dispatch({ type: 'fetch', endpoint, args, key, request }).catch(fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  #end(
    order: number,
    entry: Entry | undefined,
    endpoint: AnyEndpoint,
    signal?: AbortSignal,
    failure?: { error: unknown },
  ): void {
    const cache = this.#cache;
    cache.layers.remove(order);
    cache.temporaryIds.end(order);
    cache.history.close(order);
    cache.collector.touch();
    if (endpoint.getOptimisticResponse) cache.settled.notify();
    if (!entry) return;

    const pending = entry.pending - 1;
    if (!signal?.aborted) entry.settledAt = Math.max(entry.settledAt, order);
    // A request that was given up has asked nothing: a reader that comes later must ask again.
    entry.update(
      signal?.aborted && !pending ? { pending, askedAt: Math.max(entry.answeredAt, entry.settledAt) } : { pending },
    );
    // A manager refused it, or it was cleared. Unless a later request is on its way, that is all that readers get.
    const isUnanswered = failure && !signal?.aborted && !pending && !entry.failure && entry.answeredAt < order;
    if (isUnanswered && order > entry.demandedAt) {
      entry.update({ failure: { error: failure.error, isSoft: failure.error instanceof ResetError, expiresAt: 0 } });
    }
  }

  #read(endpoint: AnyEndpoint, args: readonly unknown[], result: DataRequest['ɵresult']): unknown {
    const cache = this.#cache;
    if (!endpoint.sideEffect) {
      const { view } = cache.entry(endpoint, args);
      // A manager may have answered through `setResponse`, and a later answer may have come first.
      if (!result || view.refresh().hasValue) return view.read();
    }
    const view = new View(cache.tables, nodeOfEndpoint(endpoint), args, () => result);
    try {
      return view.read();
    } finally {
      view.dispose();
    }
  }
}
