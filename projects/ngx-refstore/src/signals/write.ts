import { untracked } from '@angular/core';
import { transact } from 'ngx-refstore/internal';

/** Every write goes through here: it is whole or not at all, and subscribes a surrounding effect to nothing. */
export function write<R>(change: () => R): R {
  return untracked(() => transact(change));
}
