import type { WritableSignal } from '@angular/core';
import { Store, ɵcoreOf as coreOf } from 'ngx-refstore';
import { equalValues, invalidArgument } from 'ngx-refstore/internal';
import { aboveGuesses } from './above-guesses';
import { type Place, writableModel } from './writable-model';

/**
 * One key of a store's state as a `WritableSignal`, for `[(ngModel)]`, `model()`, Signal Forms and `bindForm`. It has
 * no value of its own: `set` writes to the store at once. It needs no injection context.
 */
export function storeModel<T, K extends keyof T & string>(store: Store<T>, key: K): WritableSignal<T[K]> {
  if (!(store instanceof Store)) throw invalidArgument('storeModel', 'the store', store, 'a Store');
  if (typeof key !== 'string') throw invalidArgument('storeModel', 'the key', key, 'a key of the state');
  const read = store.select((state) => state[key]);
  function write(value: T[K]): void {
    const core = coreOf(store);
    // An unchanged value may be a guess, which writing it would confirm.
    if (core.layers && equalValues(read(), value)) return;
    // TypeScript widens a computed key to `string`.
    aboveGuesses(core, () => store.update({ [key]: value } as unknown as Partial<T>));
  }
  const place: Place<T[K]> = { read, write };
  return writableModel(coreOf(store), read, () => place);
}
