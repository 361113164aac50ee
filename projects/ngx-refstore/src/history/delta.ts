import { commonEnds, copyRecord, equalValues, type Fields, isPlainObject, sameMembers } from 'ngx-refstore/internal';

// Deep enough for `state.references.users`, and the end of a cycle.
const MAX_DEPTH = 4;

/** What turns one value into another. It holds the parts that differ, and shares them with that other value. */
export type Delta =
  | { readonly value: unknown }
  | { readonly fields: readonly (readonly [string, Delta])[] }
  | { readonly head: number; readonly tail: number; readonly middle: readonly unknown[] };

/** `undefined` if they are equal. A list's items are taken whole, so a row comes back as the very object it was. */
export function deltaBetween(from: unknown, to: unknown, depth = 0): Delta | undefined {
  if (Object.is(from, to)) return undefined;
  if (Array.isArray(from) && Array.isArray(to)) return listDelta(from, to);
  const hasSameKeys = isPlainObject(from) && isPlainObject(to) && sameMembers(Object.keys(from), Object.keys(to));
  if (!hasSameKeys || depth >= MAX_DEPTH) return equalValues(from, to) ? undefined : { value: to };
  const fields = Object.keys(to).flatMap((key) => {
    const delta = deltaBetween(from[key], to[key], depth + 1);
    return delta ? [[key, delta] as const] : [];
  });
  return fields.length ? { fields } : undefined;
}

/** `from` must equal the value that the delta was made from. */
export function applyDelta(from: unknown, delta: Delta): unknown {
  if ('value' in delta) return delta.value;
  if ('fields' in delta) {
    const record = from as Fields;
    const changes = delta.fields.map(([key, inner]) => [key, applyDelta(record[key], inner)]);
    return copyRecord(record, Object.fromEntries(changes));
  }
  const list = from as readonly unknown[];
  return list.slice(0, delta.head).concat(delta.middle, list.slice(list.length - delta.tail));
}

function listDelta(from: readonly unknown[], to: readonly unknown[]): Delta | undefined {
  const { head, tail } = commonEnds(from, to);
  const middle = to.slice(head, to.length - tail);
  return equalValues(from.slice(head, from.length - tail), middle) ? undefined : { head, tail, middle };
}
