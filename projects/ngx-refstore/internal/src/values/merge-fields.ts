import { equalValues } from './equality';
import { copyRecord, type Fields } from './fields';

/**
 * Merges shallowly, and keeps every identity it can: a field whose value is equal stays the old object, and so does
 * the whole record if all are.
 */
export function mergeFields<T extends object>(record: T, patch: object): T {
  const changes = Object.entries(patch).filter(
    ([key, value]) => !equalValues(Object.hasOwn(record, key) ? (record as Fields)[key] : undefined, value),
  );
  return changes.length ? copyRecord(record, Object.fromEntries(changes)) : record;
}
