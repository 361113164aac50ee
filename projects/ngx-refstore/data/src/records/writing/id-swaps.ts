import { DELETED, type Id, recordId, type Writing, type WrittenRecord } from 'ngx-refstore/internal';
import type { Tables } from '../tables/tables';
import type { AppliedWrite, Write } from './apply-write';
import type { Swap } from './swap-references';

/** The swap for the records whose id a payload changes, if it has any. Only a mutation's can. */
export function renaming({ tables }: Writing): Swap | undefined {
  const renamed = [...tables.values()].flatMap(({ records }) =>
    records.filter(({ formerId }) => formerId !== undefined),
  );
  return swapOf(renamed.map((written) => [tableOf(written), written.formerId as Id, written.id]));
}

/**
 * The swap for the references that a write has made wrong by bringing a record again:
 *
 * - under an old id, since those mean the record that had it before;
 * - after its deletion, as a read of the trash does, which does not put it back where it was.
 */
export function revival(
  tables: Tables,
  write: Pick<Write, 'kind' | 'writing' | 'key'>,
  revived: ReadonlySet<WrittenRecord>,
): Swap | undefined {
  return swapOf(
    [...revived].flatMap((written) => {
      const successor = tables.entity(tableOf(written)).successors.get(String(written.id));
      // A record that is given its old id back.
      if (successor !== undefined && String(successor) === String(written.formerId)) return [];
      return successor !== undefined || isListing(write) ? [[tableOf(written), written.id, successor ?? DELETED]] : [];
    }),
  );
}

/** Notes with the tables what has become of the ids, before the write is shown. */
export function noteIds(tables: Tables, write: AppliedWrite): void {
  for (const written of write.revived) {
    const [table, id] = [tables.entity(tableOf(written)), String(written.id)];
    if (table.successors.delete(id)) table.origins.set(id, `${id} ${write.order}`);
    else if (isListing(write)) table.exiles.add(id);
  }
  for (const { table, id, kind } of write.changes)
    if (kind === 'create') tables.entity(table).exiles.delete(String(id));
  for (const [name, { records }] of write.kind === 'mutation' ? write.writing.tables : []) {
    for (const { id, formerId } of records) if (formerId !== undefined) tables.entity(name).succeed(formerId, id);
  }
}

/** Whether it only tells what some request finds, and not what has happened. */
function isListing({ kind, key, writing }: Pick<Write, 'kind' | 'writing' | 'key'>): boolean {
  return kind === 'read' || (key !== undefined && writing.lists.length > 0);
}

function swapOf(swaps: readonly (readonly [table: string, from: Id, to: Id | typeof DELETED])[]): Swap | undefined {
  const byRecord = new Map<string, Id | typeof DELETED>(swaps.map(([table, from, to]) => [recordId(table, from), to]));
  return swaps.length ? (table, id) => byRecord.get(recordId(table, id)) : undefined;
}

function tableOf({ entity }: WrittenRecord): string {
  return entity.rules.table;
}
