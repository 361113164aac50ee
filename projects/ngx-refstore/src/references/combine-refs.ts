import { copyRecord, type Fields, type Id, isId, type Reader } from 'ngx-refstore/internal';
import type { Combine } from './join';
import type { ReadableTable } from './reference-source';
import type { ReferenceTables } from './reference-tables';

const EMPTY_TABLE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** A store's join: its `relations`, then its `onCombineRefs`. Both read the references on behalf of the row. */
export function combineRefs(store: object, references: ReferenceTables, idKey: string): Combine {
  // The views below are made once, and serve whichever row is being built.
  let reader: Reader | undefined;

  function viewOf(table: Pick<ReadableTable, 'get' | 'keys'>, get: (key: string) => unknown): Fields {
    const has = (_: Fields, key: string | symbol): boolean =>
      typeof key === 'string' && table.get(key, reader) !== undefined;
    return new Proxy<Fields>(Object.create(null), {
      get: (_, key) => (typeof key === 'string' ? get(key) : undefined),
      has,
      ownKeys: () => table.keys(reader),
      getOwnPropertyDescriptor: (target, key) =>
        has(target, key) ? { value: get(String(key)), enumerable: true, configurable: true } : undefined,
      defineProperty: () => false,
      deleteProperty: () => false,
    });
  }

  const tableViews = new Map<string, Fields>();
  const idMap = viewOf(references, (name) => {
    let view = tableViews.get(name);
    if (!view) {
      const table = references.readable(name);
      tableViews.set(name, (view = viewOf(table, (id) => table.get(id, reader))));
    }
    return view;
  });
  const arrays = viewOf(references, (name) => {
    const entry = references.entry(name, reader);
    return entry === undefined ? EMPTY_TABLE : entry;
  });

  const relations = references.relations.map(({ ref, table: name, key, isInverse }) => {
    const table = references.readable(name);
    return isInverse
      ? { ref, key: idKey, find: (id: unknown): unknown => table.naming(key, id as Id, reader) }
      : { ref, key, find: (id: unknown): unknown => (isId(id) ? table.get(id, reader) : undefined) };
  });

  return (entity, rowReader) => {
    const row = copyRecord(entity);
    const refs: Fields = (row['refs'] = {});
    // A join may read another joined row, which is then built in the middle of this one.
    const outer = reader;
    reader = rowReader;
    try {
      for (const { ref, key, find } of relations) {
        const ids = entity[key];
        refs[ref] = Array.isArray(ids) ? ids.map(find).filter(Boolean) : find(ids);
      }
      (store as { onCombineRefs?(...args: Fields[]): void }).onCombineRefs?.(row, idMap, arrays);
      return row;
    } finally {
      reader = outer;
    }
  };
}
