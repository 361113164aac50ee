import { DELETED, type Fields, listId, type ListItems, type SchemaNode, type Writing } from 'ngx-refstore/internal';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { type Swap, swapFields, swapReferences } from './swap-references';

/** Swaps references in the stored lists, but for those that a payload brings. */
export function swapInLists(tables: Tables, draft: Draft, swap: Swap, except: Writing): void {
  const brought = new Set(except.lists.map(listId));
  const keepers = new Set([...tables.entities.values()].flatMap((table) => [...table.keepers.values()]));
  for (const { table: name, inner } of keepers) {
    const table = tables.list(name);
    for (const key of draft.keys(table)) {
      const list = draft.get(table, key);
      if (!list || brought.has(listId(list))) continue;
      const items = swapReferences(inner, list.items, swap) as ListItems;
      if (items !== list.items) draft.set(table, key, { ...list, items });
    }
  }
}

/** Swaps references in the stored records and results, but for what a payload brings. It walks the whole cache. */
export function swapElsewhere(
  tables: Tables,
  draft: Draft,
  swap: Swap,
  except: Writing,
  results: Iterable<readonly [key: string, node: SchemaNode | undefined]>,
): void {
  for (const [name, table] of tables.entities) {
    const referring = [...table.entities].filter(({ rules }) => rules.fields.fields.length);
    for (const key of referring.length ? draft.keys(table) : []) {
      const record = draft.get(table, key);
      if (!record || record === DELETED) continue;
      const swapped = referring.reduce((fields, entity) => swapFields(entity, fields, swap), record);
      if (swapped === record) continue;
      const own = Object.keys(Object(except.tables.get(name)?.get(key)?.record) as Fields);
      draft.set(table, key, { ...swapped, ...Object.fromEntries(own.map((field) => [field, record[field]])) });
    }
  }
  for (const [key, node] of results) {
    const stored = draft.get(tables.results, key);
    const value = node && stored && swapReferences(node, stored.value, swap);
    if (node && stored && value !== stored.value) draft.set(tables.results, key, { value });
  }
}
