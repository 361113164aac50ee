import { EnvironmentInjector, inject, Injectable, PendingTasks, untracked } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { outermostTables, transact } from 'ngx-refstore/internal';
import { injectErrorReporter } from '../platform/error-reporter';
import { View } from '../records/reading/view';
import { copyArgs } from '../responses/calls/copy-args';
import type { DataRequest, Upload } from '../responses/calls/data-action';
import { nodeOfEndpoint } from '../responses/calls/node-of-endpoint';
import type { RequestOptions } from '../responses/entries/entry-events';
import { Guesses } from '../responses/storing/guesses';
import { Cache } from './cache';
import { Pipeline } from './pipeline';

/**
 * Starts requests, and does the bookkeeping that must hold whatever the managers do with them: from its start until
 * it is settled, a request is pending for its key, holds the application unstable, and keeps its place in the order.
 */
@Injectable({ providedIn: 'root' })
export class Requests {
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries;
  readonly #guesses = inject(Guesses);
  readonly #injector = inject(EnvironmentInjector);
  readonly #report = injectErrorReporter();
  readonly #pendingTasks = inject(PendingTasks);
  #upload: Upload | undefined;

  /** Hands an upload to the request that `send` starts, past a `Controller` that a test may have replaced or spied on. */
  withUpload<R>(upload: Upload, send: () => R): R {
    this.#upload = upload;
    try {
      return send();
    } finally {
      this.#upload = undefined;
    }
  }

  /** Resolves with the denormalized response, once the cache holds it. */
  async fetch(endpoint: AnyEndpoint, given: readonly unknown[], options: RequestOptions = {}): Promise<unknown> {
    const args = copyArgs(given);
    return new Promise((resolve, reject) => {
      this.#start(endpoint, args, options, reject, ({ ɵresult, ɵnotes }) => {
        try {
          const value = this.#read(endpoint, args, ɵresult);
          const next = ɵnotes?.followUp;
          resolve(next ? this.fetch(next.endpoint, next.args, { isQuiet: true }).then(() => value) : value);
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
    options: RequestOptions,
    onError: (error: unknown) => void,
    onResult: (answered: DataRequest) => void,
  ): void {
    untracked(() => {
      const [entries, { history }] = [this.#entries, this.#records];
      const key = entries.keyOf(endpoint, args);
      const entry = endpoint.sideEffect ? undefined : entries.of(endpoint, args, key);
      const endWrite = entry ? undefined : entries.writes.begin(outermostTables(nodeOfEndpoint(endpoint)));
      const order = history.open();
      const release = options.isBackground ? undefined : this.#pendingTasks.add();

      let isSettled = false;
      const settle = (tell: () => void, rejection?: { error: unknown }): void => {
        if (isSettled) return;
        isSettled = true;
        untracked(() => {
          transact(() => {
            this.#guesses.end(order, endpoint);
            history.close(order);
            entries.noteUse();
            entry?.ended(order, options, rejection);
          }, false);
          endWrite?.();
          tell();
        });
        release?.();
      };
      const request: DataRequest = {
        order,
        fetchedAt: Date.now(),
        joinsAfter: entry?.asked(order, options) ?? 0,
        signal: options.signal,
        ɵnotes: { upload: this.#upload },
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

  #read(endpoint: AnyEndpoint, args: readonly unknown[], result: DataRequest['ɵresult']): unknown {
    if (!endpoint.sideEffect) {
      const { view } = this.#entries.of(endpoint, args);
      // A manager may have answered through `setResponse`, and a later answer may have come first.
      if (!result || view.refresh().hasValue) return view.read();
    }
    const view = new View(this.#records.tables, nodeOfEndpoint(endpoint), args, () => result);
    try {
      return view.read();
    } finally {
      view.dispose();
    }
  }
}
