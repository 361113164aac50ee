import {
  DELETED,
  equalValues,
  type Fields,
  type Id,
  outermostEntities,
  type RecordChange,
  recordId,
  type SchemaNode,
} from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import type { RecordsOutcome } from './apply-records';

type Version = Pick<PastWrite, 'writing' | 'before'>;

/** A write whose records are in the draft. */
interface Applied extends Version, Pick<PastWrite, 'kind'>, Omit<RecordsOutcome, 'before'> {
  readonly node: SchemaNode | undefined;
  /** It brings a list, whose rows are no news for not having been cached. */
  readonly isListing: boolean;
}

/**
 * What a write has done to each of its records. A record is compared with all that has been written of it since the
 * write began, because the change may have been pushed or read ahead of its answer.
 */
export function recordChanges(
  tables: Tables,
  draft: Draft,
  own: Applied,
  meanwhile: readonly Version[],
): RecordChange[] {
  const { writing } = own;
  const changes = new Map<string, RecordChange>();
  const isAdded = (name: string): boolean =>
    writing.listEdits.some(({ operation, subjects }) => operation.kind === 'add' && subjects.has(name));
  const subjects = own.kind === 'mutation' ? outermostEntities(own.node).map(({ rules }) => rules.table) : [];

  writing.tables.forEach(({ records }, table) => {
    const stored = tables.entity(table);
    const formerIds = new Set(records.flatMap(({ formerId }) => formerId ?? []));
    for (const written of records) {
      const { id, record, doubted } = written;
      const previous = own.before.get(written);
      const now = draft.get(stored, String(id));
      if (formerIds.has(id) || (own.isListing && (!previous || previous === now))) continue;
      const before = [...versionsOf(table, id, meanwhile), previous];
      const name = recordId(table, id);
      const change = { table, id, before, doubted, returned: [], changed: [], isSubject: subjects.includes(table) };
      if (record === DELETED) {
        // One that was deleted already has been judged already.
        if (own.deleted.has(written)) changes.set(name, { ...change, kind: 'delete' });
      } else if (record && now && now !== DELETED) {
        const isBack = own.revived.has(written) || stored.exiles.has(String(id));
        const returned = Object.keys(record);
        // A class's `merge` may have erased some.
        const fields = written.entity.rules.merge ? Object.keys({ ...previous, ...record }) : returned;
        const changed = fields.filter((field) => before.some((each) => !equalValues(each?.[field], now[field])));
        const kind = isAdded(name) ? 'create' : isBack ? 'return' : 'update';
        changes.set(name, { ...change, kind, returned, changed });
      }
    }
  });

  // An edit may name a record by its id alone.
  for (const [name, { table, id }] of writing.listEdits.flatMap((edit) => [...edit.subjects])) {
    const now = draft.get(tables.entity(table), String(id));
    if (changes.has(name) || now === DELETED) continue;
    const kind = isAdded(name) ? 'create' : 'update';
    changes.set(name, { table, id, kind, before: [now], returned: [], changed: [], isSubject: true });
  }
  return [...changes.values()];
}

function versionsOf(table: string, id: Id, writes: readonly Version[]): (Fields | undefined)[] {
  return writes.flatMap(({ writing, before }) => {
    const written = writing.tables.get(table)?.get(id);
    return written ? [before.get(written)] : [];
  });
}
