import { isPlainObject } from './fields';

// The custom types for devalue, which refuses the key "__proto__": an ordinary one in a dictionary by id.
// Their names are part of the stored format.

export const REDUCERS = {
  Entries: (value: unknown): unknown =>
    isPlainObject(value) && Object.hasOwn(value, '__proto__') && Object.entries(value),
};

export const REVIVERS = { Entries: (entries: [string, unknown][]): object => Object.fromEntries(entries) };

type Shape = { kind: 'plain' | 'null-proto'; keys: string[] } | { kind: 'not-plain' };

/** The options of devalue's `stringify`, which by itself refuses symbol keys, such as the marks of Signal Forms. */
export const TEXT_OPTIONS = {
  operations: {
    shapeOf: (value: unknown): Shape =>
      isPlainObject(value)
        ? { kind: Object.getPrototypeOf(value) ? 'plain' : 'null-proto', keys: Object.keys(value) }
        : { kind: 'not-plain' },
  },
};
