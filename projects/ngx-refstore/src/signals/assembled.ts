import { computed, type Signal } from '@angular/core';
import { Latest } from 'ngx-refstore/internal';

/** A `computed` for an object put together from parts: the same object while they are, and after a failed batch. */
export function assembled<T>(assemble: () => T): Signal<T> {
  const latest = new Latest<T>();
  return computed(() => latest.offer(assemble()));
}
