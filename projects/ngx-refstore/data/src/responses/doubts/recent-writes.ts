import { DELETED, ensure, equalValues, type Id, newMap, type RecordChange, type Writing } from 'ngx-refstore/internal';
import type { Claims } from '../../records/writing/apply-records';
import type { AppliedWrite, Pins } from '../../records/writing/apply-write';
import type { Entry } from '../entries/entry';

// For how long a replica is taken to lag. After that, a difference is more likely somebody else's write.
const LAG_MS = 5000;

/** The writes of the last seconds that a refetch may follow, since it may be answered by a replica that lacks them. */
export class RecentWrites {
  #writes: { readonly write: AppliedWrite; readonly time: number }[] = [];
  #latestDoubt = -Infinity;

  /** A write that has left nothing unsure matters only in a burst with one that has. */
  add(write: AppliedWrite, hasDoubts: boolean): void {
    const time = Date.now();
    if (hasDoubts) this.#latestDoubt = time;
    this.prune();
    if (time - this.#latestDoubt < LAG_MS) this.#writes.push({ write, time });
  }

  prune(before = Date.now() - LAG_MS): void {
    if (this.#writes[0]?.time <= before) this.#writes = this.#writes.filter(({ time }) => time > before);
  }

  forget(write: AppliedWrite): void {
    this.#writes = this.#writes.filter((each) => each.write !== write);
  }

  /** For the answer to a request that began at this tick. One that somebody demanded, or asked for again, is believed. */
  pinsFor(entry: Entry, order: number, answer: Writing): Pins | undefined {
    const { trustsWritesSince: since, answer: last } = entry;
    if (since === undefined) return undefined;
    const lists = last?.lists;
    this.prune();
    const claims: Claims = new Map();
    const deletions: RecordChange[] = [];
    for (const { write } of this.#writes) {
      if (write.landed < since || write.landed > order) continue;
      const mayBeTrash = lists?.size ? ![...lists].some((id) => write.cleared?.has(id)) : !last;
      write.writing.tables.forEach(({ records }, name) => {
        const table = ensure(claims, name, newMap<string, Set<string> | typeof DELETED>);
        for (const written of records) {
          const { id, record, assumed = [], doubted = [] } = written;
          const earlier = table.get(String(id));
          const fields = new Set(earlier instanceof Set && doubted !== true ? earlier : []);
          const [old, brought] = [write.before.get(written), Object(answer.tables.get(name)?.get(id)?.record)];
          // A value that the record did not have before either is news, and no sign of lag.
          for (const field of isOverruled(write, name, id) ? [] : Object.keys(Object(record))) {
            if (!old || !Object.hasOwn(old, field) || equalValues(old[field], brought[field])) fields.add(field);
          }
          for (const field of [...assumed, ...(doubted === true ? [] : doubted)]) fields.delete(field);
          table.set(String(id), record === DELETED && !mayBeTrash ? DELETED : fields);
        }
      });
      for (const change of write.changes) if (change.kind === 'delete') deletions.push(change);
    }
    const stands = ({ table, id }: RecordChange): boolean => claims.get(table)?.get(String(id)) === DELETED;
    return { claims, deletions: deletions.filter(stands) };
  }
}

/** What such a write brought may never have been stored. */
function isOverruled({ winners }: AppliedWrite, table: string, id: Id): boolean {
  return winners.some(({ changes }) =>
    changes.some((other) => other.table === table && String(other.id) === String(id)),
  );
}
