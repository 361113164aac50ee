import { computed, type Signal } from '@angular/core';
import { equalValues } from 'ngx-refstore/internal';

/** Each argument as a value, a Signal or a function. `null`, or a function that gives nothing, means "not yet". */
export type BindingArgs<Args extends readonly unknown[]> =
  { [Index in keyof Args]: Args[Index] | null | (() => Args[Index] | null | undefined) } | [notYet: null];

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
