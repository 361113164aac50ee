import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { copyRecord, type Id, isId, isRecord, outermostEntities, sameMembers } from 'ngx-refstore/internal';
import { nodeOfEndpoint } from '../../responses/calls/node-of-endpoint';
import type { EntityTable } from '../../records/tables/entity-table';

/**
 * Lets the id that a record used to have stand for its new one in arguments. Unlike a temporary id, `'hello'` or `7`
 * may be anything else too, so only the places that are known to name such a record count.
 */
export class FormerIds {
  /** By table: the prefixes and paths that end in one of its ids. */
  readonly #addresses = new Map<string, { readonly table: EntityTable; readonly all: Set<string> }>();

  add(name: string, table: EntityTable, address: string): void {
    this.#addresses.set(name, { table, all: new Set(this.#addresses.get(name)?.all).add(address) });
  }

  /** The same array, if they name none. */
  realArgs(endpoint: AnyEndpoint, args: readonly unknown[]): readonly unknown[] {
    let real = args;
    for (const [name, { table, all }] of this.#addresses) {
      if (!table.successors.size) continue;
      const swap = (value: unknown): unknown => {
        const next = Array.isArray(value)
          ? value.map(swap)
          : isId(value)
            ? table.successors.get(String(value))
            : undefined;
        return next === undefined || sameMembers(value, next) ? value : (next as Id);
      };
      const entities = outermostEntities(nodeOfEndpoint(endpoint));
      const references = entities.flatMap(({ rules }) =>
        rules.fields.fields.filter(({ node }) => node?.entity?.rules.table === name).map((field) => field.name),
      );
      const inPath = [...all].flatMap((address) => endpoint.ɵrest?.parameterAt(address) ?? []);
      // A function of the user's takes the id of its one record first, bare or by the name of its field.
      const own =
        endpoint.ɵrest || nodeOfEndpoint(endpoint)?.isList
          ? undefined
          : entities.find(({ rules }) => rules.table === name);
      if (own && !nodeOfEndpoint(endpoint)?.adds) inPath.push(...Object.keys(own.withId({}, 'id')));

      const next = real.map((arg, index) => {
        if (!isRecord(arg)) return own && !index ? swap(arg) : arg;
        const changes = [...references, ...(index ? [] : inPath)].flatMap((field) => {
          const swapped = swap(arg[field]);
          return swapped === arg[field] ? [] : [[field, swapped]];
        });
        return changes.length ? copyRecord(arg, Object.fromEntries(changes)) : arg;
      });
      if (!sameMembers(real, next)) real = next;
    }
    return real;
  }
}
