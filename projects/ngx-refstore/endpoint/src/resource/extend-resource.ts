import { findCollection } from '../rest/find-collection';
import type { RestEndpoint } from '../rest/rest-endpoint';

type Members = Readonly<Record<string, RestEndpoint>>;

/**
 * Gives members their `extend`. `createChanges` are the options that `create` has beyond `getList.push`, so that it
 * can follow a changed list; none if the user has put an endpoint of their own there.
 */
export function extensible(members: Members, createChanges: object | undefined): object {
  function extend(first: string | Record<string, object> | ((base: Members) => Members), second?: object): object {
    const changes = typeof first === 'string' ? { [first]: second } : typeof first === 'object' ? first : {};
    const given = typeof first === 'function' ? first(members) : {};
    const changed = (name: string, base: Members): RestEndpoint =>
      // A member that is not `get` reads something else, so no cached record answers it.
      (Object.hasOwn(base, name)
        ? base[name].extend(changes[name] as never)
        : base['get'].extend({ lookup: undefined, ...changes[name] } as never)) as RestEndpoint;

    const getList = given['getList'] ?? ('getList' in changes ? changed('getList', members) : members['getList']);
    const base = getList === members['getList'] ? members : following(members, getList, createChanges);
    const others = Object.keys(changes).filter((name) => name !== 'getList');
    const next = { ...base, ...Object.fromEntries(others.map((name) => [name, changed(name, base)])), ...given };
    return extensible(next, createChanges && !given['create'] ? { ...createChanges, ...changes['create'] } : undefined);
  }
  // Not enumerable, so that spreading a resource gives its members.
  return Object.defineProperty({ ...members }, 'extend', { value: extend });
}

/** The members, with a new list, and those that write to the list pointed at its Collection. */
function following(members: Members, getList: RestEndpoint, createChanges: object | undefined): Members {
  const [before, after] = [members['getList'], getList].map(({ schema }) => findCollection(schema));
  const next: Record<string, RestEndpoint> = { ...members, getList };
  if (!after) return next;
  const push = getList.push as unknown as RestEndpoint;
  if (createChanges)
    next['create'] = Object.keys(createChanges).length ? (push.extend(createChanges as never) as RestEndpoint) : push;
  for (const [name, member] of Object.entries(next)) {
    if (before !== after && member.schema && member.schema === before?.move)
      next[name] = member.extend({ schema: after.move } as never);
  }
  return next;
}
