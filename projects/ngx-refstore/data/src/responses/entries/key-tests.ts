import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { invalidArgument } from 'ngx-refstore/internal';
import type { Entry } from './entry';

/** An endpoint's own test knows nothing of keys that a custom `key` made, but the entries do. */
export function byKey(testKey: (key: string) => boolean): (entry: Entry) => boolean {
  return ({ key, endpoint }) => endpoint.testKey === testKey || testKey(key);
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
