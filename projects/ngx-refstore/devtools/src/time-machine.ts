import { ApplicationRef, inject, Injector, untracked } from '@angular/core';
import { type ɵStoreCore as StoreCore, ɵStoreHost as StoreHost } from 'ngx-refstore';
import { type DataAction, type ɵCacheSnapshot as CacheSnapshot, ɵCacheTravel as CacheTravel } from 'ngx-refstore/data';
import { afterTransaction, type CommitListener, equalValues, transact } from 'ngx-refstore/internal';
import { type Cause, causeOf } from './causes';

/** The stores and the cache at one time. It shares all records with them. */
export interface Moment {
  readonly stores: ReadonlyMap<StoreCore, unknown>;
  readonly cache: CacheSnapshot;
}

type ChangeListener = (cause: Cause, before: Moment, after: Moment) => void;

/** Hears every write of one application, and puts an earlier moment on show. */
export class TimeMachine {
  isJumping = false;

  readonly #host = inject(StoreHost);
  readonly #injector = inject(Injector);
  readonly #cache = new CacheTravel(this);
  readonly #onChange: ChangeListener;
  readonly #initialStates = new WeakMap<StoreCore, unknown>();
  /** What the next write is compared with. */
  #last: Moment;
  /** The cache's actions since then. */
  #actions: DataAction[] = [];

  constructor(onChange: ChangeListener) {
    this.#onChange = onChange;
    this.#host.onStore = (core) => this.#follow(core);
    for (const core of this.#host.stores) this.#follow(core);
    this.#last = this.now();
  }

  now(): Moment {
    const stores = new Map(Array.from(this.#host.stores, (core) => [core, stateOf(core)]));
    return { stores, cache: this.#cache.snapshots.take() };
  }

  jump(target: Moment | 'present'): void {
    this.#host.zone.run(() => {
      this.isJumping = true;
      try {
        transact(() => (target === 'present' ? this.#showPresent() : this.#showPast(target)));
        // Rendered at once, so that what components and effects do about it is known to come from the jump.
        this.#injector.get(ApplicationRef).tick();
      } finally {
        this.isJumping = false;
        this.#last = this.now();
        if (!this.#cache.snapshots.isInPast) this.#cache.release();
      }
    });
  }

  /** The stores go on from what they show. The cache returns to the present, which the server has never left. */
  resume(): void {
    if (!this.#cache.snapshots.isInPast) return;
    transact(() => {
      this.#cache.snapshots.showPresent();
      this.#last = { ...this.#last, cache: this.#cache.snapshots.take() };
      for (const core of this.#host.stores) {
        core.present = undefined;
        // What it shows is its real state from now on, which is a write to whoever follows it, this class included.
        core.write(() => undefined);
      }
    });
    this.#cache.release();
  }

  record(action: DataAction, write: () => void): void {
    // Listed first: a subscriber may write to a store before `write` has returned.
    this.#actions.push(action);
    try {
      write();
    } catch (error) {
      this.#actions = this.#actions.filter((other) => other !== action);
      throw error;
    }
    if (!afterTransaction(this.#afterWrite)) this.#note();
  }

  #follow(core: StoreCore): void {
    core.onWrite.add(this.#afterWrite);
    // A store that a jump brings about, with its component, is in no earlier entry and is left alone.
    if (!this.isJumping) this.#initialStates.set(core, stateOf(core));
  }

  // One listener for all stores, so a batch over several is one entry.
  readonly #afterWrite: CommitListener = () => {
    if (this.isJumping) return () => undefined;
    if (!this.#cache.snapshots.isInPast) this.#note();
    return () => {
      if (this.#cache.snapshots.isInPast && this.#changedIn(this.now()).length) this.resume();
    };
  };

  #note(): void {
    const [last, now] = [this.#last, this.now()];
    const changed = this.#changedIn(now);
    if (!changed.length && !this.#actions.length) return;
    const stores = new Map([...now.stores.keys()].map((core) => [core, this.#stateIn(last, core)]));
    this.#last = now;
    this.#onChange(causeOf(this.#actions.splice(0), changed, this.#host.stores), { ...last, stores }, now);
  }

  #changedIn({ stores }: Moment): StoreCore[] {
    return [...stores.keys()].filter((core) => !equalValues(this.#stateIn(this.#last, core), stores.get(core)));
  }

  /** Before a store was made, it counts as having had its initial state. */
  #stateIn({ stores }: Moment, core: StoreCore): unknown {
    if (stores.has(core)) return stores.get(core);
    return this.#initialStates.has(core) ? this.#initialStates.get(core) : stateOf(core);
  }

  #showPast(moment: Moment): void {
    this.#cache.snapshots.showPast(moment.cache);
    for (const core of this.#host.stores) {
      core.present ??= { state: stateOf(core) };
      put(core, this.#stateIn(moment, core));
    }
  }

  #showPresent(): void {
    this.#cache.snapshots.showPresent();
    for (const core of this.#host.stores) {
      if (core.present) put(core, core.present.state);
      core.present = undefined;
    }
  }
}

/** Without its guesses. Not through the store's Signal: it may be read while its constructor is still setting it up. */
function stateOf(core: StoreCore): unknown {
  return untracked(() => (core.layers ?? core.model).read());
}

/** A restore ends the undo history, so an equal state is not put in place. */
function put(core: StoreCore, state: unknown): void {
  if (!equalValues(stateOf(core), state)) core.restore(() => (core.layers ?? core.model).replace(state));
}
