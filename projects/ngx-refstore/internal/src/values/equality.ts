import { type Fields, isPlainObject } from './fields';

// Past this depth values count as different, which ends a cycle. A wrong "different" costs a render; a wrong "equal"
// would lose a write.
const MAX_DEPTH = 100;

type Compare = (a: unknown, b: unknown) => boolean;

/**
 * Compares plain objects, arrays, Dates, Maps and Sets by content. Any other object equals only itself, since its
 * state may be hidden: two Files or URLs have the same (no) fields.
 */
export function equalValues(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || depth > MAX_DEPTH) return false;
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return equalValues([...a], [...b], depth);
  }
  return sameMembers(a, b, (x, y) => equalValues(x, y, depth + 1));
}

/** Like `equalValues`, for two records. A record is its fields, so instances of one class are compared by them too. */
export function equalRecords(a: object, b: object): boolean {
  return (
    equalValues(a, b) ||
    (!isPlainObject(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b) && equalValues({ ...a }, { ...b }))
  );
}

/** Whether both are arrays, or both plain objects, whose members are the same. */
export function sameMembers(a: unknown, b: unknown, same: Compare = Object.is): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((item, index) => !same(item, b[index])) < 0;
  }
  return isPlainObject(a) && isPlainObject(b) && sameFields(a, b, same);
}

export function sameFields(a: Fields, b: Fields, same: Compare): boolean {
  const keys = Object.keys(a);
  for (const key of keys) if (!Object.hasOwn(b, key) || !same(a[key], b[key])) return false;
  return keys.length === Object.keys(b).length;
}

/** A quick test, which allocates nothing, that a record has the very values of all these fields. */
export function holdsFields(record: Fields, fields: Fields): boolean {
  for (const key in fields) if (!Object.is(fields[key], record[key]) || fields[key] === undefined) return false;
  return true;
}
