import { computed, type Signal } from '@angular/core';
import { onRollback, sameMembers } from 'ngx-refstore/internal';

/** A `computed` for an object put together from parts: the same object while they are, and after a failed batch. */
export function assembled<T>(assemble: () => T): Signal<T> {
  let last: T;
  return computed(() => {
    const previous = last;
    const next = assemble();
    if (!sameMembers(previous, next)) {
      last = next;
      onRollback(() => (last = previous));
    }
    return last;
  });
}
