import {
  afterTransaction,
  type Fields,
  mergeFields,
  openGuess,
  RecordTable,
  START,
  transact,
} from 'ngx-refstore/internal';
import type { PlainModel, StateModel } from '../store/state-model';
import type { StoreCore } from '../store/store-core';
import type { StoreLayers, StoreWriter } from '../store/store-layers';
import { assign } from './assign';
import { deleteKey } from './delete-key';
import { Layer } from './layer';
import { Stack } from './stack';

// Copying the state costs as much as many writes, so the copy outlasts the last layer, in case another guess follows.
const IDLE_WRITES = 32;

/**
 * The optimistic changes of one store. The store's model goes on holding what is on show, so that no reader knows of
 * them. A second model holds the confirmed state and takes the ordinary writes, just as the first would have.
 */
export abstract class Layers<Model extends StateModel<unknown> = StateModel<unknown>> implements StoreLayers<unknown> {
  abstract readonly beneath: StoreWriter<unknown>;
  /** The store's own keys, as one row. */
  readonly own: Stack;
  /** Oldest first. The first one is never confirmed, but while its answer is being written. */
  readonly #queue = new RecordTable<Layer>();
  #ranks = 0;
  #idleWrites = 0;
  #depth = 0;

  constructor(
    readonly core: StoreCore,
    readonly shown: Model,
    readonly confirmed: Model,
    readonly confirmedOwn: PlainModel<Fields>,
  ) {
    this.own = this.stackFor(confirmedOwn.read());
  }

  abstract writerFor(layer: Layer): StoreWriter<unknown>;

  /** Writes what the layers have confirmed into the confirmed model, and brings the one on show up to date. */
  protected abstract push(change: () => void, layer?: Layer): void;

  /** Takes note of the ordinary writes. */
  protected pull(): void {
    this.own.rebase(this.confirmedOwn.read());
  }

  protected stackFor(base: Fields): Stack {
    return new Stack({ merge: mergeFields, report: this.report }, '', base);
  }

  /** After the write, since an `ErrorHandler` may itself write to the store. */
  protected readonly report = (error: unknown): void => void afterTransaction(() => () => this.core.report(error));

  read(): unknown {
    return this.confirmed.read();
  }

  replace(state: unknown): void {
    this.writeBeneath((model) => model.replace(state));
  }

  has(layer: Layer): boolean {
    return this.#queue.get(layer.rank) === layer;
  }

  open(rollback: () => void): Layer {
    const layer = new Layer(++this.#ranks, rollback);
    this.#queue.set(layer.rank, layer);
    this.#idleWrites = 0;
    return layer;
  }

  confirm(layer: Layer): void {
    this.change(() => {
      assign(layer, 'isConfirmed', true);
      for (const row of layer.rows) row.confirm?.();
    }, layer);
  }

  /** Takes a layer back unless it is confirmed, and lets go of the confirmed ones that no earlier layer is beneath. */
  close(layer: Layer): void {
    const queue = this.#queue;
    const lift = (lifted: Layer): void => {
      for (const row of lifted.rows) row.lift(lifted);
      deleteKey(queue, String(lifted.rank));
    };
    this.change(() => {
      if (!layer.isConfirmed) lift(layer);
      for (let first; (first = queue.beside(START, true)) && queue.valueAt(first).isConfirmed;) {
        lift(queue.valueAt(first));
      }
    });
  }

  above(writes: () => void): void {
    if (!this.#queue.size || openGuess()) return writes();
    this.core.write(() => {
      const layer = this.open(() => undefined);
      layer.isConfirmed = true;
      const writerFor = (core: object): unknown =>
        core === this.core && this.has(layer) ? this.writerFor(layer) : undefined;
      transact(writes, true, { writerFor, refuse: () => undefined });
      this.close(layer);
    });
  }

  drop(): void {
    openGuess()?.refuse('state', this.core.name);
    for (const layer of this.#queue.values()) layer.rollback();
  }

  /** Every change to the stacks goes through here. */
  change(change: () => void, layer?: Layer): void {
    this.pull();
    this.push(change, layer);
  }

  /** Makes an ordinary write. */
  writeBeneath(write: (model: Model) => void): void {
    if (!this.#queue.size && !this.#depth && ++this.#idleWrites > IDLE_WRITES) {
      assign(this.core, 'layers', undefined);
      return write(this.shown);
    }
    // A patch function may write to the store, which must not give up the copy in the middle of this write.
    this.#depth++;
    try {
      this.pull();
      write(this.confirmed);
    } finally {
      this.#depth--;
    }
    this.change(() => undefined);
  }
}
