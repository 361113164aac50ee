import { copyRecord, type Fields } from 'ngx-refstore/internal';
import { ReferenceTables } from '../references/reference-tables';
import { EntityModel } from './entity-model';
import type { EntityStoreOptions } from './entity-store';
import { DEFAULT_ID_KEY } from './keyed-table';

export function createEntityModel<TEntity, TReferences>(
  storeName: string,
  options: EntityStoreOptions<TEntity, TReferences>,
  joins: () => boolean,
): EntityModel {
  // A joined row may be written back, and its `refs` would be stale copies. In a store that joins nothing, a field of
  // that name is the user's data.
  function clean(fields: Fields): Fields {
    if (!Object.hasOwn(fields, 'refs') || !joins()) return fields;
    const copy = copyRecord(fields);
    delete copy['refs'];
    return copy;
  }
  const idKey = options.idKey ?? DEFAULT_ID_KEY;
  return new EntityModel({ storeName, idKey, clean }, new ReferenceTables(storeName, options));
}
