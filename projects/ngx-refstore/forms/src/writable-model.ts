import { computed, untracked, type WritableSignal } from '@angular/core';
import { ItemCopies } from './item-copies';

/** Where a model's value lives. A model of a row has a new one for each id, so a late write still finds its row. */
export interface Place<T> {
  /** Tracked. */
  read(): T | undefined;
  write(value: T): void;
}

const places = /* @__PURE__ */ new WeakMap<object, () => Place<unknown>>();

export function writableModel<T>(read: () => T, place: () => Place<T>): WritableSignal<T> {
  const copies = new ItemCopies();
  const model = computed(() => copies.lend(read()));
  const readonly = computed(model);
  const set = (value: T): void => untracked(() => place().write(copies.takeBack(value)));
  places.set(model, place);
  // Angular knows a writable Signal by its `set`. The brand that this lacks exists only as a type.
  return Object.assign(model, {
    set,
    update: (change: (value: T) => T): void => untracked(() => set(change(model()))),
    asReadonly: () => readonly,
  }) as WritableSignal<T>;
}

/** A tracked function that gives the model's current place. A Signal from elsewhere is its own. */
export function placeOf(model: WritableSignal<unknown>): () => Place<unknown> {
  const own: Place<unknown> = { read: model, write: (value) => model.set(value) };
  return places.get(model) ?? (() => own);
}
