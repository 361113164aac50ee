import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { invalidArgument } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import type { Entry } from './entry';

/** An endpoint's own test knows nothing of keys that a custom `key` made, but the entries do. */
export function byKey(testKey: (key: string) => boolean): (entry: Entry) => boolean {
  return ({ key, endpoint }) => endpoint.testKey === testKey || testKey(key);
}

export function expireWhere({ entries, history, arrival }: Cache, test: (entry: Entry) => boolean): void {
  for (const entry of [...entries.values()].filter(test)) entry.expire(history.tick());
  arrival.expireUnclaimed();
}

/** The key tests of some endpoints or resources. A resource stands for the members that read. */
export function testsOf(caller: string, groups: unknown): ((key: string) => boolean)[] {
  if (!Array.isArray(groups)) throw invalidArgument(caller, 'the list', groups, 'an array of endpoints or resources');
  return groups.flatMap((group: Partial<AnyEndpoint> | undefined) => {
    if (typeof group?.testKey === 'function') return group.testKey;
    const members = Object.values<Partial<AnyEndpoint> | undefined>(Object(group));
    const tests = members.flatMap((member) => (member?.testKey && !member.sideEffect ? member.testKey : []));
    if (tests.length) return tests;
    throw invalidArgument(caller, 'what to expire', group, 'an endpoint, a resource or { testKey }');
  });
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
