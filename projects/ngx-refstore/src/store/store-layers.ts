import type { Patch } from './patch';

/** Takes a store's writes in place of its model. Called inside `write`. */
export interface StoreWriter<T> {
  merge(patch: Patch<T>): void;
  replace(state: T): void;
}

/** What the rest of the library knows of a store's optimistic changes. */
export interface StoreLayers<T> {
  /** Takes the ordinary writes. */
  readonly beneath: StoreWriter<T>;
  /** The confirmed state. */
  read(): T;
  /** Puts in place a state that was confirmed once, and so has no guess in it to look for. */
  replace(state: T): void;
  /** Makes writes that are confirmed at once, and come after every guess so far. */
  above(writes: () => void): void;
  /** Takes back every guess that lies on the store. */
  drop(): void;
}
