import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { copyRecord, type Id, isId, isRecord, outermostEntities, sameMembers } from 'ngx-refstore/internal';
import { nodeOfEndpoint } from '../../responses/calls/node-of-endpoint';

/**
 * Swaps the ids of one entity in the arguments of a call; the same array, if they name none. Unlike a temporary id,
 * `'hello'` or `7` may be anything else too, so only the places that are known to name such a record count.
 * `addresses` are the prefixes and paths that end in one of its ids.
 */
export function swapInArgs(
  { endpoint, args }: { readonly endpoint: AnyEndpoint; readonly args: readonly unknown[] },
  table: string,
  addresses: Iterable<string>,
  successorOf: (id: string) => Id | undefined,
): readonly unknown[] {
  const swap = (value: unknown): unknown => {
    const next = Array.isArray(value) ? value.map(swap) : isId(value) ? successorOf(String(value)) : undefined;
    return next === undefined || sameMembers(value, next) ? value : next;
  };
  const node = nodeOfEndpoint(endpoint);
  const entities = outermostEntities(node);
  const references = entities.flatMap(({ rules }) =>
    rules.fields.fields.filter((field) => field.node?.entity?.rules.table === table).map((field) => field.name),
  );
  const inPath = [...addresses].flatMap((address) => endpoint.ɵrest?.parameterAt(address) ?? []);
  // A function of the user's takes the id of its one record first, bare or by the name of its field.
  const own = endpoint.ɵrest || node?.isList ? undefined : entities.find(({ rules }) => rules.table === table);
  if (own && !node?.adds) inPath.push(...Object.keys(own.withId({}, 'id')));

  const swapped = args.map((arg, index) => {
    if (!isRecord(arg)) return own && !index ? swap(arg) : arg;
    const changes = [...references, ...(index ? [] : inPath)].flatMap((field) => {
      const value = swap(arg[field]);
      return value === arg[field] ? [] : [[field, value]];
    });
    return changes.length ? copyRecord(arg, Object.fromEntries(changes)) : arg;
  });
  return sameMembers(args, swapped) ? args : swapped;
}
