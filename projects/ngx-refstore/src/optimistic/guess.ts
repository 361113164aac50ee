import { kindOf, invalidArgument, onRollback, type OpenGuess, RefstoreError, transact } from 'ngx-refstore/internal';
import { assign } from '../layers/assign';
import type { Layer } from '../layers/layer';
import type { Layers } from '../layers/layers';
import { layersOf } from '../layers/layers-of';
import { write } from '../signals/write';
import type { StoreCore } from '../store/store-core';

/** One optimistic change: a layer on each store that it has written to, which all end together. */
export class Guess implements OpenGuess {
  isPending = true;
  readonly #parts = new Map<object, { readonly layers: Layers; readonly layer: Layer }>();

  constructor(writes: () => void) {
    write(() => {
      // If a batch around it fails, it has never been.
      onRollback(() => (this.isPending = false));
      this.#run(writes);
    });
  }

  writerFor(core: StoreCore): unknown {
    if (this.isPending && !this.#parts.has(core)) {
      const layers = layersOf(core);
      this.#parts.set(core, { layers, layer: layers.open(() => this.rollback()) });
      onRollback(() => this.#parts.delete(core));
    }
    const part = this.#parts.get(core);
    return part?.layers.has(part.layer) ? part.layers.writerFor(part.layer) : undefined;
  }

  refuse(write: 'state' | 'cache', storeName?: string): void {
    if (!this.isPending) return;
    const isDevMode = typeof ngDevMode === 'undefined' || ngDevMode;
    throw write === 'cache'
      ? new RefstoreError(
          'NOT_OPTIMISTIC',
          "A store's optimistic change cannot write to the cache.",
          isDevMode && 'Give the endpoint a getOptimisticResponse, or write to the cache when the answer has come.',
        )
      : new RefstoreError(
          'NOT_OPTIMISTIC',
          `${storeName}: an optimistic change cannot replace the whole state, list or references.`,
          isDevMode && 'Use add, update, remove and move, or replace it when the answer has come.',
        );
  }

  commit(answer?: () => void): void {
    try {
      this.#end(() => {
        this.#forEachPart((layers, layer) => layers.confirm(layer));
        if (answer !== undefined) this.#run(answer);
      });
    } catch (error) {
      this.rollback();
      throw error;
    }
  }

  rollback(): void {
    this.#end();
  }

  #end(confirm?: () => void): void {
    if (!this.isPending) return;
    write(() => {
      assign(this as Guess, 'isPending', false);
      confirm?.();
      this.#forEachPart((layers, layer) => layers.close(layer));
    });
  }

  #forEachPart(visit: (layers: Layers, layer: Layer) => void): void {
    for (const { layers, layer } of this.#parts.values()) {
      if (layers.has(layer)) layers.core.write(() => visit(layers, layer));
    }
  }

  #run(writes: () => unknown): void {
    if (typeof writes !== 'function') throw invalidArgument('optimistic', '"writes"', writes, 'a function');
    const result = transact(writes, true, this);
    // What follows an `await` would be an ordinary write, and never taken back.
    if (this.isPending && kindOf(result) === 'Promise') {
      throw invalidArgument('optimistic', 'what "writes" returns', result, 'synchronous. Await outside it');
    }
  }
}
