import { copyRecord, type Fields, type Id, invalidArgument, isId } from 'ngx-refstore/internal';
import type { EntityMatch } from '../entity/entity-edits';
import { Edit } from './edit';
import type { Layer } from './layer';
import type { LayeredTable } from './layered-table';
import type { Position } from './row-order';

/** The keys of the rows that are there at this layer's place in the order, and match. */
export function matchingKeys<TEntity>(table: LayeredTable, layer: Layer, match: EntityMatch<TEntity>): string[] {
  if (typeof match !== 'function') {
    const current = (key: string): string => (table.at(key, layer) ? key : String(layer.newIds?.get(key) ?? key));
    return [...new Set(keysOf(table, match).map(current))].filter((key) => table.at(key, layer));
  }
  return [...new Set([...table.order.keys(), ...table.stacks.keys()])].filter((key) => {
    const row = table.at(key, layer);
    return row && match(row as TEntity);
  });
}

export function keysOf({ shown }: LayeredTable, ids: Id | readonly Id[] | null | undefined): string[] {
  const given = [ids].flat().filter((id) => id !== null && id !== undefined);
  const bad = given.find((id) => !isId(id));
  if (bad !== undefined) throw invalidArgument(shown.config.storeName, 'the id', bad, 'a string or a number');
  return [...new Set(given.map(String))];
}

export function addRows(
  table: LayeredTable,
  layer: Layer,
  inputs: readonly unknown[],
  position: Position = 'last',
): void {
  for (const [key, record] of table.shown.byKey(inputs)) {
    if (!table.at(key, layer)) {
      table.push(key, new Edit(layer, 'add', record), position);
      if (position !== 'last') position = { after: key };
    } else if (table.makerOf(key)) {
      // It must outlive the guess that has made the row.
      table.push(key, new Edit(layer, 'add', record), { after: key });
    } else {
      table.push(key, new Edit(layer, 'patch', withoutId(table, record)));
    }
  }
}

export function removeRows(table: LayeredTable, layer: Layer, keys: readonly string[]): void {
  for (const key of keys) table.push(key, new Edit(layer, 'remove'));
}

/** An edit that is kept must not name the id, which the row may yet change. */
export function withoutId({ shown }: LayeredTable, fields: Fields): Fields {
  const copy = copyRecord(fields);
  Reflect.deleteProperty(copy, shown.config.idKey);
  return copy;
}
