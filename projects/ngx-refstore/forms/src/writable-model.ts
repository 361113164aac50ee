import { computed, untracked, type WritableSignal } from '@angular/core';
import type { ɵStoreCore as StoreCore } from 'ngx-refstore';
import { ItemCopies } from './item-copies';

/** Where a model's value lives. A model of a row has a new one for each id, so a late write still finds its row. */
export interface Place<T> {
  /** Tracked. */
  read(): T | undefined;
  write(value: T): void;
  /** For a row: its object, while the store has it. Tracked. */
  readonly row?: () => T | undefined;
}

/** What `bindForm` knows of a model beyond its value. */
export interface Home {
  /** Tracked. */
  readonly place: () => Place<unknown>;
  readonly store?: Pick<StoreCore, 'beforeDestroy'>;
}

const homes = /* @__PURE__ */ new WeakMap<object, Home>();

export function writableModel<T>(store: Home['store'], read: () => T, place: () => Place<T>): WritableSignal<T> {
  const copies = new ItemCopies();
  const model = computed(() => copies.lend(read()));
  const readonly = computed(model);
  const set = (value: T): void => untracked(() => place().write(copies.takeBack(value)));
  homes.set(model, { place, store });
  // Angular knows a writable Signal by its `set`. The brand that this lacks exists only as a type.
  return Object.assign(model, {
    set,
    update: (change: (value: T) => T): void => untracked(() => set(change(model()))),
    asReadonly: () => readonly,
  }) as WritableSignal<T>;
}

/** A Signal from elsewhere is its own place. */
export function homeOf(model: WritableSignal<unknown>): Home {
  const own: Place<unknown> = { read: model, write: (value) => model.set(value) };
  return homes.get(model) ?? { place: () => own };
}
