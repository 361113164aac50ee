import { copyRecord, type Fields, isRecord } from './fields';

/** The listed keys of a state or, with no list, all of it. */
export function partOf(state: unknown, keys: readonly string[] | undefined): unknown {
  if (!keys) return state;
  const fields = isRecord(state) ? state : {};
  return Object.fromEntries(keys.filter((key) => Object.hasOwn(fields, key)).map((key) => [key, fields[key]]));
}

/** The state with such a part put in. A listed key that the part lacks is removed. */
export function withPart(state: unknown, keys: readonly string[] | undefined, part: unknown): unknown {
  if (!keys) return part;
  const next = copyRecord(state as Fields, part as Fields);
  for (const key of keys) if (!Object.hasOwn(part as Fields, key)) Reflect.deleteProperty(next, key);
  return next;
}
