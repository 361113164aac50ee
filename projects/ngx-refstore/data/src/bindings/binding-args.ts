import { computed, type Signal } from '@angular/core';
import { equalValues } from 'ngx-refstore/internal';

/** Each argument as a value, a Signal or a function. `null`, or a function that gives nothing, means "not yet". */
export type BindingArgs<Args extends readonly unknown[]> =
  { [Index in keyof Args]: Arg<Args[Index]> } | NotYet<Args> | ([Args] extends [never] ? [notYet: null] : never);

/**
 * A sole `null`, unless that is allowed already: against a choice of lists, the compiler blames all the arguments and
 * not the wrong one. It is looked up, not chosen, so that it is there for an endpoint of a generic type too.
 */
type NotYet<Args> = { one: never; other: [notYet: null] }[Args extends { length: 0 }
  ? 'other'
  : Args extends { length: 0 | 1 }
    ? 'one'
    : 'other'];

// These have names so that an error about a wrong argument spells its type out as seldom as it can.
type Arg<T> = T | null | Getter<T>;
type Getter<T> = () => T | null | undefined;

/** Reads the arguments only when asked, so that they may be required inputs. `undefined` stands for "not yet". */
export function argsSignal(given: readonly unknown[]): Signal<readonly unknown[] | undefined> {
  const read = (): unknown[] | undefined => {
    const args: unknown[] = [];
    for (const each of given) {
      const value: unknown = typeof each === 'function' ? (each() ?? null) : each;
      // A later argument may rely on this one being there.
      if (value === null) return undefined;
      args.push(value);
    }
    return args;
  };
  return computed(read, { equal: equalValues });
}
