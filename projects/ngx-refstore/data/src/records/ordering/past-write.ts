import {
  DELETED,
  type Fields,
  type ListEdit,
  listId,
  type ListItems,
  type RecordChange,
  type Writing,
  type WrittenRecord,
} from 'ngx-refstore/internal';

/** A write's place in time, by the cache's counter. */
export interface Stamp {
  /** `set` is a write without a request. */
  readonly kind: 'read' | 'mutation' | 'set';
  /** When its request began. */
  readonly order: number;
  /** When it was stored. */
  readonly landed: number;
}

/** What a write does to the lists, which can be done again on one that a slow read brings. */
export interface ListEffects {
  readonly changes: readonly RecordChange[];
  readonly edits: readonly ListEdit[];
  readonly args: readonly unknown[];
}

/** What a write has done, apart from its payload. */
export interface Deed extends Stamp, ListEffects {
  /** The key that its result was stored under, if any. */
  readonly key: string | undefined;
  /** By `listId` and reference, at which end it added a row. */
  readonly added: ReadonlyMap<string, ReadonlyMap<string, 'front' | 'back'>> | undefined;
  readonly updates: Readonly<Record<string, (previous: unknown) => unknown>>;
}

export interface PastRecord {
  /** The fields that it has settled. */
  readonly fields: readonly string[] | typeof DELETED;
  /** The record as it was before. */
  readonly before: Fields | undefined;
}

/** What a slower request needs to know of a confirmed write. It holds none of the payload. */
export interface PastWrite extends Deed {
  readonly records: ReadonlyMap<string, Map<string, PastRecord>>;
  /** By `listId`. */
  readonly lists: Map<string, { readonly table: string; readonly key: string; readonly items: ListItems }>;
}

export function pastWrite(
  { kind, order, landed, changes, edits, args, key, added, updates }: Deed,
  writing: Writing,
  before: ReadonlyMap<WrittenRecord, Fields | undefined>,
): PastWrite {
  let last: readonly string[] = [];
  // Most records of a list have the same fields, and share one array of them.
  const fieldsOf = ({ record, omitted }: WrittenRecord): PastRecord['fields'] => {
    if (record === DELETED) return DELETED;
    const fields = Object.keys(record ?? {}).concat(omitted ?? []);
    return (last =
      fields.length === last.length && fields.every((field, index) => field === last[index]) ? last : fields);
  };
  const records = new Map<string, Map<string, PastRecord>>();
  for (const [name, table] of writing.tables) {
    const past = new Map<string, PastRecord>();
    for (const written of table.records)
      past.set(String(written.id), { fields: fieldsOf(written), before: before.get(written) });
    records.set(name, past);
  }
  const lists = new Map(writing.lists.map(({ table, key, items }) => [listId({ table, key }), { table, key, items }]));
  return { kind, order, landed, changes, edits, args, key, added, updates, records, lists };
}

/** Takes out of an older read all that a newer one says too. Says whether anything is left of it. */
export function absorb(newer: PastWrite, older: PastWrite): boolean {
  for (const id of newer.lists.keys()) older.lists.delete(id);
  let isLeft = older.lists.size > 0;
  for (const [name, records] of older.records) {
    const others = newer.records.get(name);
    for (const [id, { fields, before }] of records) {
      const other = others?.get(id)?.fields;
      if (!other || other === DELETED || fields === DELETED || !fields.every((field) => other.includes(field)))
        continue;
      others?.set(id, { fields: other, before });
      records.delete(id);
    }
    isLeft ||= records.size > 0;
  }
  return isLeft;
}
