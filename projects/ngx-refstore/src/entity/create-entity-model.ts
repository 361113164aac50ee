import { copyRecord, type Fields, isRecord } from 'ngx-refstore/internal';
import type { SourceLink } from '../references/reference-source';
import { ReferenceTables } from '../references/reference-tables';
import { SourcedTable } from '../references/sourced-table';
import type { StoreCore } from '../store/store-core';
import { DEFAULT_ID_KEY } from '../tables/keyed-table';
import { EntityModel } from './entity-model';
import type { EntityStoreOptions } from './entity-store';
import { linkStore } from './link-store';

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
  function link(name: string, source: unknown): SourceLink {
    const linkCache = isRecord(source) && source['ɵlink'];
    if (typeof linkCache === 'function') return linkCache(user);
    return linkStore(`${core.name}: referenceSources.${name}`, source);
  }
  const sources = Object.entries(options.referenceSources ?? {}).map(
    ([name, given]) => [name, new SourcedTable(core, given, (source) => link(name, source))] as const,
  );
  const storeName = core.name;
  const idKey = options.idKey ?? DEFAULT_ID_KEY;
  return new EntityModel({ storeName, idKey, clean }, new ReferenceTables(storeName, options, new Map(sources)));
}
