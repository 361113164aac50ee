import { DELETED, type RecordTable } from 'ngx-refstore/internal';
import type { Records } from '../records/records';
import type { Entries } from '../responses/entries/entries';

/** A plain snapshot of what the cache shows, optimistic responses included. */
export interface CacheState {
  /** Normalized records, by table and id. A deleted one is left out. */
  readonly entities: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, unknown>>>>>>;
  /** The references in each list, by Collection and arguments. */
  readonly lists: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** By key. `result` is normalized. */
  readonly responses: Readonly<
    Record<string, { readonly result?: unknown; readonly error?: unknown; readonly expiresAt: number }>
  >;
  /** How many optimistic responses are on show. */
  readonly optimistic: number;
}

export function cacheState({ tables, layers }: Records, entries: Entries): CacheState {
  const responses = [...entries.byKey.values()].flatMap(({ key, failure, expiresAt }) => {
    const stored = tables.results.get(key);
    if (!stored && !failure) return [];
    return [[key, { ...(stored && { result: stored.value }), ...(failure && { error: failure.error }), expiresAt }]];
  });
  return {
    entities: plainTables(tables.entities, (record) => (record === DELETED ? undefined : record)),
    lists: plainTables(tables.lists, ({ items, signs }) => (signs.isAbsent ? undefined : items)),
    responses: Object.fromEntries(responses),
    optimistic: layers.size,
  };
}

function plainTables<T, U>(
  tables: ReadonlyMap<string, RecordTable<T>>,
  project: (value: T) => U | undefined,
): Record<string, Record<string, U>> {
  const plain = [...tables].map(([name, table]) => {
    const pairs = table.slots().map((slot) => [table.keyAt(slot), project(table.valueAt(slot))]);
    return [name, pairs.filter(([, value]) => value !== undefined)] as const;
  });
  return Object.fromEntries(
    plain.flatMap(([name, pairs]) => (pairs.length ? [[name, Object.fromEntries(pairs)]] : [])),
  );
}
