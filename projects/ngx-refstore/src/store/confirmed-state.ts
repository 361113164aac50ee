import { untracked } from '@angular/core';
import type { StoreCore } from './store-core';

/** A store's state without its optimistic changes, untracked. */
export function confirmedState<T>({ layers, store }: StoreCore<T>): T {
  return layers ? untracked(() => layers.read()) : store.snapshot;
}
