import { isPlainObject } from './fields';

// The custom types for devalue, which refuses the key "__proto__": an ordinary one in a dictionary by id.
// Their names are part of the stored format.

export const REDUCERS = {
  Entries: (value: unknown): unknown =>
    isPlainObject(value) && Object.hasOwn(value, '__proto__') && Object.entries(value),
};

export const REVIVERS = { Entries: (entries: [string, unknown][]): object => Object.fromEntries(entries) };
