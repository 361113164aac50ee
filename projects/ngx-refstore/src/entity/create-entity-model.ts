import { copyRecord, type Fields } from 'ngx-refstore/internal';
import { ReferenceTables } from '../references/reference-tables';
import { SourcedTable } from '../references/sourced-table';
import type { StoreCore } from '../store/store-core';
import { EntityModel } from './entity-model';
import type { EntityStoreOptions } from './entity-store';
import { DEFAULT_ID_KEY } from './keyed-table';

export function createEntityModel<TEntity, TReferences>(
  core: StoreCore,
  options: EntityStoreOptions<TEntity, TReferences>,
  joins: () => boolean,
  buildRows: () => void,
): EntityModel {
  // A joined row may be written back, and its `refs` would be stale copies. In a store that joins nothing, a field of
  // that name is the user's data.
  function clean(fields: Fields): Fields {
    if (!Object.hasOwn(fields, 'refs') || !joins()) return fields;
    const copy = copyRecord(fields);
    delete copy['refs'];
    return copy;
  }
  const user = { buildRows, onWrite: (listener: () => void) => core.onWrite.add(() => listener) };
  const sources = Object.entries(options.referenceSources ?? {}).map(
    ([name, source]) => [name, new SourcedTable(core, name, source, user)] as const,
  );
  const storeName = core.name;
  const idKey = options.idKey ?? DEFAULT_ID_KEY;
  return new EntityModel({ storeName, idKey, clean }, new ReferenceTables(storeName, options, new Map(sources)));
}
