import type { SchemaNode } from 'ngx-refstore/internal';
import type { Cache } from '../cache/cache';
import { outermostEntities } from '../writing/outermost-entities';
import type { Entry } from './entry';

/** An endpoint's own test knows nothing of keys that a custom `key` made, but the entries do. */
export function byKey(testKey: (key: string) => boolean): (entry: Entry) => boolean {
  return ({ key, endpoint }) => endpoint.testKey === testKey || testKey(key);
}

export function expireWhere({ entries, history, arrival }: Cache, test: (entry: Entry) => boolean): void {
  for (const entry of [...entries.values()].filter(test)) entry.expire(history.tick());
  arrival.expireUnclaimed();
}

export function expireLists(cache: Cache, ids: ReadonlySet<string>): void {
  if (ids.size) expireWhere(cache, ({ lists }) => [...ids].some((id) => lists?.has(id)));
}

/** A mutation has changed some record of these kinds, and its empty answer does not say which or how. */
export function expireKinds(cache: Cache, node: SchemaNode | undefined): void {
  const tables = new Set(outermostEntities(node).map(({ rules }) => rules.table));
  if (!tables.size) return;
  expireWhere(cache, ({ view }) => outermostEntities(view.node).some(({ rules }) => tables.has(rules.table)));
}

/** `unclaimed` are the keys of responses from the server's render that have no entry yet. */
export function invalidate(cache: Cache, entries: readonly Entry[], unclaimed: readonly string[] = []): void {
  const { layers, tables, history, arrival } = cache;
  const draft = layers.draft();
  for (const entry of entries) entry.invalidate(history.tick());
  for (const key of unclaimed) arrival.unclaimed.delete(key);
  for (const key of [...entries.map((entry) => entry.key), ...unclaimed]) draft.set(tables.results, key, undefined);
  layers.commit(draft);
}

export function invalidateAll(cache: Cache, testKey: (key: string) => boolean): void {
  const { entries, arrival } = cache;
  const unclaimed = [...arrival.unclaimed.keys()].filter((key) => testKey(key));
  arrival.expireUnclaimed();
  invalidate(cache, [...entries.values()].filter(byKey(testKey)), unclaimed);
}
