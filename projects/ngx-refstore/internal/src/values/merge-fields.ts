import { equalValues } from './equality';
import { copyRecord, type Fields, setField } from './fields';

/**
 * Merges shallowly, and keeps every identity it can: a field whose value is equal stays the old object, and so does
 * the whole record if all are.
 */
export function mergeFields<T extends object>(record: T, patch: object): T {
  let changes: Fields | undefined;
  for (const key of Object.keys(patch)) {
    const value = (patch as Fields)[key];
    const old = Object.hasOwn(record, key) ? (record as Fields)[key] : undefined;
    if (!equalValues(old, value)) setField((changes ??= {}), key, value);
  }
  return changes ? copyRecord(record, changes) : record;
}
