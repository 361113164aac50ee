import { signal, type WritableSignal } from '@angular/core';
import {
  equalValues,
  type Fields,
  type Id,
  invalidArgument,
  isRecord,
  mergeFields,
  onRollback,
} from 'ngx-refstore/internal';

/** A row's change of id. Each leads to the next, so whoever holds one can catch up, and the store need keep just the last. */
export interface IdChange {
  readonly from?: string;
  readonly to: Id;
  next?: IdChange;
}

/** How a store keeps its state. Writes are called inside `write`. */
export interface StateModel<T> {
  /** In a store that has rows. */
  readonly lastIdChange?: IdChange;
  /** Tracked. */
  read(): T;
  merge(patch: Fields): void;
  replace(state: T): void;
}

/** State kept as one value. */
export class PlainModel<T> implements StateModel<T> {
  readonly #storeName: string;
  readonly #value: WritableSignal<T>;

  constructor(storeName: string, initialState: T) {
    this.#storeName = storeName;
    this.#value = signal(initialState);
  }

  read(): T {
    return this.#value();
  }

  merge(patch: Fields): void {
    const state = this.#value();
    if (!isRecord(state)) throw invalidArgument(this.#storeName, 'the state', state, 'an object; or use next()');
    this.#set(mergeFields(state, patch));
  }

  replace(state: T): void {
    if (!equalValues(this.#value(), state)) this.#set(state);
  }

  #set(state: T): void {
    const previous = this.#value();
    if (state === previous) return;
    this.#value.set(state);
    onRollback(() => this.#value.set(previous));
  }
}
