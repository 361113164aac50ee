import { inject } from '@angular/core';
import { nodeOf, onRollback, transact } from 'ngx-refstore/internal';
import { injectInContext } from '../../platform/in-context';
import { DraftReading } from '../../records/reading/draft-reading';
import { normalizeSet } from '../../records/writing/normalize-set';
import { copyArgs } from '../calls/copy-args';
import type { DataAction, SetAction } from '../calls/data-action';
import { Doubts } from '../doubts/doubts';
import { CACHE_FEATURES } from '../entries/cache-feature';
import { Entries } from '../entries/entries';
import type { Entry } from '../entries/entry';
import { byKey } from '../entries/key-tests';
import { RECORDS } from '../entries/records-token';
import { Committer } from './committer';
import { Guesses } from './guesses';
import { MutationStore } from './mutation-store';
import { ReadStore } from './read-store';

/** Where an action ends, after the managers. It changes the cache as a whole or, if it throws, not at all. */
export class CacheWriter {
  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #doubts = inject(Doubts);
  readonly #guesses = inject(Guesses);
  readonly #features = inject(CACHE_FEATURES);
  readonly #inContext = injectInContext();
  readonly #committer = new Committer();
  readonly #reads = new ReadStore();
  readonly #mutations = new MutationStore();

  /**
   * The transaction is for the stores that read the cache, whose Observables emit when it ends. A store's failing batch
   * cannot undo it table by table, since entries and layers would then disagree; it takes a `set` back by another write.
   */
  apply(action: DataAction): void {
    // A request from before a reset writes nothing.
    if ('request' in action && action.request && action.request.order < this.#records.resetAt) return;
    const retract = this.#asOneStep(() => {
      const undo = action.type === 'set' ? this.#set(action) : void this.#apply(action);
      for (const feature of this.#features) feature.applied?.(action);
      return undo;
    });
    if (retract) onRollback(() => this.#asOneStep(retract));
  }

  #asOneStep<R>(run: () => R): R {
    return transact(() => this.#inContext(run), false);
  }

  #apply(action: Exclude<DataAction, SetAction>): void {
    const entries = this.#entries;
    switch (action.type) {
      case 'fetch':
        return this.#guesses.begin(action);
      case 'setResponse':
        return (action.endpoint.sideEffect ? this.#mutations : this.#reads).answer(action);
      case 'setError':
        if (action.request) this.#guesses.takeBack(action.request.order);
        return (action.endpoint.sideEffect ? this.#mutations : this.#reads).fail(action);
      case 'invalidate':
        return this.#invalidate([entries.of(action.endpoint, action.args, action.key)]);
      case 'invalidateAll':
        return this.#invalidate(entries.where(byKey(action.testKey)));
      case 'expireAll':
        return entries.where(byKey(action.testKey)).forEach((entry) => entry.expired());
      case 'reset':
        this.#records.reset();
        this.#doubts.recentWrites.prune(Infinity);
        entries.lookups.clear();
        return entries.byKey.forEach((entry) => entry.invalidated(true));
    }
  }

  #set({ schema, args, value }: SetAction): (() => void) | undefined {
    const [{ tables, layers }, node] = [this.#records, nodeOf(schema)];
    const writing = normalizeSet(node, copyArgs(args), value, new DraftReading(tables, layers.draft()));
    const meta = this.#committer.meta();
    const { applied, retract } = this.#committer.commit({ writing, updates: {}, kind: 'set', meta, node });
    this.#doubts.afterWrite(applied);
    // Keeps a list that no response holds for as long as other pushed data.
    if (writing.lists.length) this.#entries.query(node, args);
    return retract;
  }

  #invalidate(entries: readonly Entry[]): void {
    const { tables, layers } = this.#records;
    const draft = layers.draft();
    for (const entry of entries) {
      entry.invalidated();
      draft.set(tables.results, entry.key, undefined);
    }
    layers.commit(draft);
  }
}
