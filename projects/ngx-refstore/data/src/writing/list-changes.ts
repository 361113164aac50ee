import {
  DELETED,
  equalValues,
  type Fields,
  type Id,
  type ListChange,
  type RecordChange,
  type Writing,
} from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';

export type ListChanges = readonly { readonly table: string; readonly change: ListChange }[];

type Version = Pick<PastWrite, 'writing' | 'before'>;

/**
 * Which fields a write has changed in each record that its list edits concern. It is compared with all that has been
 * written since it began, because its change may have been pushed ahead of its answer.
 */
export function changedFields(
  tables: Tables,
  draft: Draft,
  own: Version,
  meanwhile: readonly Version[],
): PastWrite['changed'] {
  const changed = new Map<string, string[]>();
  if (!own.writing.listEdits.length) return changed;
  const writes = [...meanwhile, own];
  own.writing.tables.forEach(({ records }, table) => {
    for (const { id } of records) {
      const earlier: (Fields | undefined)[] = [];
      for (const { writing, before } of writes) {
        const written = writing.tables.get(table)?.get(id);
        if (written) earlier.push(before.get(written));
      }
      const { returned } = valuesOf(tables, draft, own.writing, table, id);
      const differs = (field: string): boolean => earlier.some((each) => !equalValues(each?.[field], returned[field]));
      changed.set(recordId(table, id), Object.keys(returned).filter(differs));
    }
  });
  return changed;
}

/**
 * What a write does to the lists. Its records are judged as they stand in the draft, also when a change is made again
 * later: by the values that it once returned, it would put a record into a list that the record has left since.
 */
export function listChanges(
  tables: Tables,
  draft: Draft,
  { writing, changed }: Pick<PastWrite, 'writing' | 'changed'>,
): ListChanges {
  const changeOf = (table: string, id: Id): RecordChange => ({
    ...valuesOf(tables, draft, writing, table, id),
    hasChanged: (field) => !!changed.get(recordId(table, id))?.includes(field),
  });
  return writing.listEdits.map(({ table, prepare }) => ({ table, change: prepare(changeOf) }));
}

function valuesOf(
  tables: Tables,
  draft: Draft,
  writing: Writing,
  table: string,
  id: Id,
): Pick<RecordChange, 'returned' | 'stored'> {
  const now = draft.get(tables.entity(table), String(id));
  const stored = now === DELETED ? undefined : now;
  const own = writing.tables.get(table)?.get(id)?.record;
  if (typeof own !== 'object') return { returned: {}, stored };
  return { returned: Object.fromEntries(Object.keys(own).map((field) => [field, (stored ?? own)[field]])), stored };
}

function recordId(table: string, id: Id): string {
  return `${table} ${id}`;
}
