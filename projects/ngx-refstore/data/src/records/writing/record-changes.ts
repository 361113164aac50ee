import { DELETED, equalValues, type Fields, type RecordChange, recordId, type Writing } from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/past-write';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import type { RecordsOutcome } from './apply-records';

const NONE: readonly never[] = [];

/** What kind of write it is. */
export interface Telling {
  /** The entities that a mutation is about. */
  readonly subjects: readonly string[];
  /** It brings a list, whose rows are no news for not having been cached. */
  readonly isListing: boolean;
}

/**
 * What a write, whose records are in the draft, has done to each. A record is compared with all that has been written of
 * it since the write began, because the change may have been pushed or read ahead of its answer.
 */
export function recordChanges(
  tables: Tables,
  draft: Draft,
  writing: Writing,
  outcome: RecordsOutcome,
  { subjects, isListing }: Telling,
  meanwhile: readonly PastWrite[],
): RecordChange[] {
  const changes: RecordChange[] = [];
  const { listEdits } = writing;
  const isAdded = (table: string, id: RecordChange['id']): boolean =>
    listEdits.some(({ operation, subjects }) => operation.kind === 'add' && subjects.has(recordId(table, id)));

  for (const [table, { records }] of writing.tables) {
    const stored = tables.entity(table);
    const isSubject = subjects.includes(table);
    for (const written of records) {
      const { id, record, doubted } = written;
      const [previous, key] = [outcome.before.get(written), String(id)];
      if (isListing && !previous) continue;
      const now = draft.get(stored, key);
      if (isListing && previous === now) continue;
      const before: (Fields | undefined)[] = [];
      for (const other of meanwhile) {
        const past = other.records.get(table)?.get(key);
        if (past) before.push(past.before);
      }
      before.push(previous);

      if (record === DELETED) {
        // One that was deleted already has been judged already. An id that a record has given up is no record.
        const isNews = outcome.deleted.has(written) && !(isSubject && records[0].formerId === id);
        if (isNews)
          changes.push({ table, id, kind: 'delete', before, doubted, isSubject, returned: NONE, changed: NONE });
      } else if (record && now && now !== DELETED) {
        const isBack = outcome.revived.has(written) || stored.exiles.has(key);
        const returned = Object.keys(record);
        // A class's `merge` may have erased some.
        const fields = written.entity.rules.merge ? Object.keys({ ...previous, ...record }) : returned;
        const changed = fields.filter((field) => before.some((each) => !equalValues(each?.[field], now[field])));
        const kind = isAdded(table, id) ? 'create' : isBack ? 'return' : 'update';
        changes.push({ table, id, kind, before, doubted, isSubject, returned, changed });
      }
    }
  }

  // An edit may name a record by its id alone.
  for (const edit of listEdits) {
    for (const { table, id } of edit.subjects.values()) {
      const now = writing.tables.get(table)?.get(id) ? DELETED : draft.get(tables.entity(table), String(id));
      if (now === DELETED) continue;
      const kind = edit.operation.kind === 'add' ? 'create' : 'update';
      changes.push({
        table,
        id,
        kind,
        before: [now],
        doubted: undefined,
        isSubject: true,
        returned: NONE,
        changed: NONE,
      });
    }
  }
  return changes;
}
