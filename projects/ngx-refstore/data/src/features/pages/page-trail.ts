import { type Fields, isId, isPlainObject, parameterKind } from 'ngx-refstore/internal';

// These may hold the same number as a cursor, and lead nowhere.
const COUNTER = /total|count|size|limit|per_?page|last_?page|pages$|^(from|to)$/i;
const KEYSET = /after|before|cursor|since|until|max|min|last/i;

/** How the last page of a list ends, which is all that the next one depends on. It is plain data. */
export interface PageEnd {
  /** The value of `paginationField` that it was asked with. */
  readonly value: unknown;
  /** Its normalized result. */
  readonly envelope: unknown;
  readonly count: number;
  readonly lastKey?: string;
  readonly lastRow?: Fields;
  /** What `nextPage` has said, if there is one: `null` at the end of the list. */
  readonly next?: unknown;
}

/** How the caller came from one page to the next, so that a refresh can take the same way. */
export type Trail =
  | { readonly by: 'offset' | 'number' }
  | { readonly by: 'envelope' | 'url' | 'lastRow'; readonly path: readonly string[] }
  /** A cursor from who knows where. It holds for as long as the page before ends in the same row. */
  | { readonly by: 'token'; readonly after: string | undefined };

export function findTrail(end: PageEnd, field: string, value: unknown): Trail {
  const kind = parameterKind(field, value);
  if (kind === 'offset' || kind === 'number') return { by: kind };
  const isIt = (found: unknown): boolean => isId(found) && String(found) === String(value);
  const leaves = leavesOf(end.envelope, []).filter(({ path }) => !COUNTER.test(path[path.length - 1]));
  const inRow = KEYSET.test(field) ? leavesOf(end.lastRow, []) : [];
  const ways = [
    ['envelope', leaves.filter((leaf) => isIt(leaf.value))],
    ['url', leaves.filter((leaf) => isIt(parameterIn(leaf.value, field)))],
    ['lastRow', inRow.filter((leaf) => isIt(leaf.value))],
  ] as const;
  const [by, [only, another] = []] = ways.find(([, found]) => found.length) ?? [];
  if (by && only && !another) return { by, path: only.path };
  const countsUp = Number(value) === Number(end.value ?? 1) + 1 || (end.value === undefined && Number(value) === 1);
  return countsUp && !KEYSET.test(field) ? { by: 'number' } : { by: 'token', after: end.lastKey };
}

/** The value for the page after this end, or `null` if there is none. `old` is the one that it had. */
export function followTrail(end: PageEnd, field: string, trail: Trail, old: unknown): unknown {
  if (end.next !== undefined) return end.next;
  if (trail.by === 'token') return trail.after === end.lastKey ? old : null;
  if (!('path' in trail)) return trail.by === 'number' ? old : end.count ? Number(end.value ?? 0) + end.count : null;
  const found = trail.path.reduce(
    (value: unknown, key) => Object(value)[key],
    trail.by === 'lastRow' ? end.lastRow : end.envelope,
  );
  const value = trail.by === 'url' ? parameterIn(found, field) : found;
  return isId(value) && value !== '' ? value : null;
}

function leavesOf(value: unknown, path: string[]): { path: string[]; value: unknown }[] {
  if (!isPlainObject(value)) return path.length ? [{ path, value }] : [];
  return path.length > 3 ? [] : Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

/** As in Django's `next: "https://…/?cursor=abc"`. */
function parameterIn(url: unknown, field: string): string | null {
  return typeof url === 'string' && url.includes('?')
    ? new URLSearchParams(url.replace(/^.*?\?|#.*/g, '')).get(field)
    : null;
}
