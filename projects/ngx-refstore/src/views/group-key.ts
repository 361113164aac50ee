import { invalidArgument } from 'ngx-refstore/internal';

/** Names a group. `7` and `'7'` name the same one, and `null` that of the rows without a key. */
export type GroupKey = string | number | boolean | null;

export function groupKey(key: unknown): GroupKey {
  if (typeof key === 'string' || typeof key === 'boolean') return key;
  if (typeof key === 'number') return Number.isNaN(key) ? null : key;
  if (key === null || key === undefined) return null;
  throw invalidArgument('selectGroups', "a group's key", key, 'text, a number, a boolean or null');
}

/** The same for all the spellings of a key. */
export function groupName(key: GroupKey): string | null {
  return key === null ? null : String(key);
}
