import { inject, Injectable } from '@angular/core';
import { nodeOf, onRollback, transact } from 'ngx-refstore/internal';
import type { DataAction, SetAction } from '../calls/data-action';
import { doubtAfterNotFound, doubtAfterWrite } from '../doubts/raise-doubts';
import { byKey, expireWhere, invalidate, invalidateAll } from '../entries/expire-entries';
import { optimisticLayer } from './guess-of';
import { DraftReading } from '../../records/reading/draft-reading';
import { type Commit, commitWrite, writeMeta } from './commit-write';
import { normalizeSet } from '../../records/writing/normalize-set';
import { storeMutation, storeMutationError } from './store-mutation';
import { storeRead, storeReadError } from './store-read';
import { Cache } from '../../client/cache';
import { copyArgs } from '../calls/copy-args';

/** Where an action ends, after the managers. It changes the cache as a whole or, if it throws, not at all. */
@Injectable({ providedIn: 'root' })
export class CacheWriter {
  readonly #cache = inject(Cache);

  /**
   * The transaction is for the stores that read the cache, whose Observables emit when it ends. A store's failing batch
   * cannot undo it table by table, since entries and layers would then disagree; it takes a `set` back by another write.
   */
  apply(action: DataAction): void {
    const { inContext } = this.#cache;
    if (action.type !== 'set') return transact(() => inContext(() => this.#apply(action)), false);
    const { retract } = transact(() => inContext(() => this.#set(action)), false);
    if (retract) onRollback(() => transact(() => inContext(retract), false));
  }

  #apply(action: Exclude<DataAction, SetAction>): void {
    const cache = this.#cache;
    // A request from before a reset writes nothing.
    if ('request' in action && action.request && action.request.order < cache.resetAt) return;
    switch (action.type) {
      case 'fetch': {
        const { endpoint, args, key, request } = action;
        if (!endpoint.getOptimisticResponse) return;
        return cache.layers.add(request.order, optimisticLayer(cache, endpoint, args, key, request.order));
      }
      case 'setResponse':
        return (action.endpoint.sideEffect ? storeMutation : storeRead)(cache, action);
      case 'setError':
        if (action.request) cache.layers.remove(action.request.order);
        if (action.endpoint.sideEffect) return storeMutationError(cache, action);
        storeReadError(cache, action);
        return doubtAfterNotFound(cache, action);
      case 'invalidate':
        return invalidate(cache, [cache.entry(action.endpoint, action.args, action.key)]);
      case 'invalidateAll':
        return invalidateAll(cache, action.testKey);
      case 'expireAll':
        return expireWhere(cache, byKey(action.testKey));
      case 'reset':
        return this.#reset();
    }
  }

  #set({ schema, args, value }: SetAction): Commit {
    const cache = this.#cache;
    const node = nodeOf(schema);
    const writing = normalizeSet(node, copyArgs(args), value, new DraftReading(cache.tables, cache.layers.draft()));
    const commit = commitWrite(cache, { writing, updates: {}, kind: 'set', meta: writeMeta(cache), node });
    doubtAfterWrite(cache, commit.applied);
    // Keeps a list that no response holds for as long as other pushed data.
    if (writing.lists.length) cache.query(node, args);
    return commit;
  }

  #reset(): void {
    const cache = this.#cache;
    const tick = (cache.resetAt = cache.history.tick());
    cache.history.forget();
    cache.layers.clear();
    cache.departure?.clear();
    cache.arrival.unclaimed.clear();
    cache.tables.retain(() => false);
    cache.recentWrites.prune(Infinity);
    cache.keptGuesses.prune();
    cache.lookups.clear();
    for (const table of cache.tables.entities.values()) {
      table.isWritten = false;
      table.fields.clear();
    }
    for (const entry of cache.entries.values()) {
      entry.invalidate(tick);
      entry.invalidatedAt = 0;
    }
    cache.resets.notify();
  }
}
