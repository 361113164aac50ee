import { inject, Injectable } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import type { Writing } from 'ngx-refstore/internal';
import { DraftReading } from '../../records/reading/draft-reading';
import { applyWrite, type Write } from '../../records/writing/apply-write';
import { EditWriting } from '../../records/writing/edit-writing';
import type { FetchAction } from '../calls/data-action';
import { DATA_DEFAULTS } from '../calls/defaults';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import { normalizeResponse, updatesOf } from '../calls/normalize-response';
import { CACHE_FEATURES } from '../entries/cache-feature';
import { Entries } from '../entries/entries';
import { RECORDS } from '../entries/records-token';
import { draftSnapshot } from './draft-snapshot';

/**
 * The optimistic responses. Each is a layer from when its request begins. An answer takes its place in one step; a
 * failure takes it off, and nothing else has to be undone, because a guess never reaches the confirmed data.
 */
@Injectable({ providedIn: 'root' })
export class Guesses {
  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #features = inject(CACHE_FEATURES);
  readonly #refetch = inject(DATA_DEFAULTS).refetch ?? 'unsure';
  /** By the order of its request, each guess as it was last made. */
  readonly #writings = new Map<number, Writing | undefined>();

  has(order: number): boolean {
    return this.#writings.has(order);
  }

  of(order: number): Writing | undefined {
    return this.#writings.get(order);
  }

  begin({ endpoint, args: given, key, request: { order } }: FetchAction): void {
    if (!endpoint.getOptimisticResponse) return;
    const { tables, history, layers } = this.#records;
    const place = endpoint.sideEffect ? ({ kind: 'mutation' } as const) : ({ kind: 'read', key } as const);
    const [node, refetch] = [nodeOfEndpoint(endpoint), this.#refetch];
    let write: Write | undefined;
    let isFixed = false;
    let args = given;

    layers.add(order, (draft) => {
      // A guess about a record that was being created moves to the real one.
      const real = this.#entries.realArgs(args, endpoint, draft.ground.watch);
      if (!isFixed || real !== args) {
        [args, isFixed] = [real, true];
        // A guess that looked at the cache, such as "one more vote", is made again when what is below it has changed.
        const writing = this.#assume(endpoint, args, order, new DraftReading(tables, draft), () => (isFixed = false));
        write = writing && {
          ...place,
          writing,
          updates: updatesOf(endpoint, writing),
          node,
          refetch,
          order,
          landed: Infinity,
        };
        this.#writings.set(order, writing);
      }
      if (write) applyWrite(tables, draft, history, write);
    });
  }

  /** A request has failed. Its guess is remembered until its end, for the lists that it may have unsettled. */
  takeBack(order: number): void {
    this.#records.layers.remove(order);
  }

  /** A request is over, even if a manager has kept its answer or its failure from the cache. */
  end(order: number, endpoint: AnyEndpoint): void {
    this.takeBack(order);
    this.#writings.delete(order);
    if (endpoint.getOptimisticResponse) this.#records.settled.notify();
  }

  #assume(
    endpoint: AnyEndpoint,
    args: readonly unknown[],
    order: number,
    reading: DraftReading,
    onRead: () => void,
  ): Writing | undefined {
    const snap = draftSnapshot(this.#entries, reading, onRead);
    const supplier = this.#features.find((feature) => feature.supplyId);
    let count = 0;
    const writing = new EditWriting(args, reading, () => supplier?.supplyId?.(order, ++count));
    try {
      return normalizeResponse(endpoint, endpoint.getOptimisticResponse?.(snap, ...args), writing);
    } catch (error) {
      if (error === snap.abort) return undefined;
      throw error;
    }
  }
}
