import type { TaskJson, UserJson } from './server.fixture';

export type Row = Readonly<Record<string, unknown>>;
/** By name, such as `Task:1`: the fields that a payload gives a record, or `null` if it deletes it. */
export type Facts = ReadonlyMap<string, Row | null>;

export interface Write {
  readonly kind: 'read' | 'mutation' | 'set';
  readonly began: number;
  readonly landed: number;
  readonly facts: Facts;
  readonly edit?: 'create' | 'move';
  /** For a mutation: the confirmed status of its task when it began. */
  readonly statusAtStart?: unknown;
}

/** A record, and the ticks at which writes landed that concern the lists. */
export interface Known {
  readonly row: Row | null;
  readonly editedAt: number;
  /** These two are 0 again once the status has changed some other way, which by design moves nothing. */
  readonly movedAt: number;
  readonly createdAt: number;
}

export type Records = Map<string, Known>;

/** Promise 4, for a write that has landed and one that lands after it. */
function beats(earlier: Write, late: Write) {
  if (late.kind === 'read') return (earlier.kind === 'read' ? earlier.began : earlier.landed) > late.began;
  return late.kind === 'mutation' && earlier.kind === 'mutation' && earlier.began > late.began;
}

/** What the records must be, from all writes that have succeeded. It never hears of one that failed (promise 6). */
export class Ledger {
  readonly confirmed: Records = new Map();
  readonly writes: (Write & { readonly time: number })[] = [];

  constructor(readonly reach: (situation: string) => void) {}

  confirm(write: Write) {
    this.apply(this.confirmed, write);
    this.writes.push({ ...write, time: Date.now() });
  }

  apply(records: Records, write: Write) {
    const crossed = this.writes.filter(({ landed }) => landed > write.began);
    const subject = write.landed === Infinity ? 'guess' : write.kind;
    for (const [name, fact] of write.facts) {
      const known = records.get(name);
      const rivals = crossed.filter((other) => other.facts.has(name) && beats(other, write));
      const deleter = crossed.find(
        (other) => other.facts.get(name) === null && (other.kind === 'set' || rivals.includes(other)),
      );
      if (deleter) this.reach(`a late ${subject} meets a deletion by a ${deleter.kind}`);
      const isVoid = !!deleter || (!fact && rivals.length > 0);
      const stands = ([field, value]: [string, unknown]) => {
        const rival = known?.row && rivals.find(({ facts }) => field in facts.get(name)!);
        if (rival && known.row![field] !== value) this.reach(`a late ${subject} loses to a ${rival.kind}`);
        return !rival;
      };
      const written = isVoid || !fact ? {} : Object.fromEntries(Object.entries(fact).filter(stands));
      const row = isVoid ? (known?.row ?? null) : fact && { ...known?.row, ...written };

      const isSame = !!known && row?.['status'] === known.row?.['status'];
      const edit = name.startsWith('Task') ? write.edit : undefined;
      const changes = !isSame || (write.statusAtStart ?? row?.['status']) !== row?.['status'];
      records.set(name, {
        row,
        editedAt: edit ? write.landed : (known?.editedAt ?? 0),
        movedAt: edit === 'move' && 'status' in written && changes ? write.landed : isSame ? known.movedAt : 0,
        createdAt: edit === 'create' && !isVoid ? write.landed : isSame ? known.createdAt : 0,
      });
    }
  }
}

/** Normalizes tasks and users. */
export function factsOf(payload: TaskJson | UserJson | TaskJson[]): Facts {
  const facts = new Map<string, Row>();
  for (const record of [payload].flat()) {
    if ('name' in record) facts.set(`User:${record.id}`, { ...record });
    else if (typeof record.assignee === 'object' && record.assignee) {
      facts.set(`Task:${record.id}`, { ...record, assignee: record.assignee.id });
      facts.set(`User:${record.assignee.id}`, { ...record.assignee });
    } else facts.set(`Task:${record.id}`, { ...record });
  }
  return facts;
}

export const deleting = (id: number): Facts => new Map([[`Task:${id}`, null]]);
