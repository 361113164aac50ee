import { DELETED, ensure, type EntityNode, type Id, type Writing } from 'ngx-refstore/internal';
import type { Records } from '../../records/records';
import type { WriteMeta } from '../../records/tables/field-ages';
import type { Entry } from './entry';

/** Says for how long a record that some other response brought is as good as an answer to a read with a `lookup`. */
export class Lookups {
  readonly #records: Records;
  readonly #defaultExpiry: number;
  /** The fields that each endpoint has given its record. Copies that make the same keys share their `testKey`. */
  #given = new WeakMap<object, Set<string>>();

  constructor(records: Records, defaultExpiry: number) {
    this.#records = records;
    this.#defaultExpiry = defaultExpiry;
  }

  learn(entry: Entry, { tables }: Writing): void {
    const [entity, id] = subjectOf(entry) ?? [];
    const record = entity && tables.get(entity.rules.table)?.get(id as Id)?.record;
    if (!record || record === DELETED) return;
    const given = ensure(this.#given, entry.endpoint.testKey, () => new Set<string>());
    for (const field of Object.keys(record)) given.add(field);
  }

  clear(): void {
    this.#given = new WeakMap();
  }

  /** The record must have all that its class declares and the endpoint gives, each brought after the last demand. */
  expiresAt(entry: Entry, demandedAt: number): number {
    const [entity, asked] = subjectOf(entry) ?? [];
    if (!entity || asked === undefined) return 0;
    const table = this.#records.tables.entity(entity.rules.table);
    const id = table.successors.get(String(asked)) ?? asked;
    const record = table.get(id);
    const [declared, given] = [entity.rules.declared?.().all ?? [], this.#given.get(entry.endpoint.testKey)];
    // What one record lacked for being empty, another may have.
    if (!record || record === DELETED || (!declared.length && (!given || table.isUneven))) return 0;

    const maxAge = entry.endpoint.dataExpiryLength ?? this.#defaultExpiry;
    // A field that only a guess has may be taken back.
    const confirmed: object = Object(this.#records.layers.draft().get(table, String(id)));
    let until = Infinity;
    for (const field of [...declared, ...(given ?? Object.keys(record))]) {
      const meta =
        Object.hasOwn(record, field) && Object.hasOwn(confirmed, field) ? table.metaOf(id, field) : undefined;
      until = Math.min(until, meta && meta.order >= demandedAt ? freshUntil(meta, maxAge) : 0);
    }
    return until;
  }
}

export function freshUntil({ date, expiresAt, grace }: WriteMeta, maxAge: number): number {
  return expiresAt && grace?.lasts ? Infinity : Math.min(expiresAt, date + maxAge);
}

function subjectOf({ endpoint, args, view: { node } }: Entry): [EntityNode, Id] | undefined {
  const id = endpoint.lookup?.(...args) ?? undefined;
  const entity =
    id === undefined ? undefined : (node?.entity ?? node?.children().find((child) => child.entity)?.entity);
  return entity && id !== undefined ? [entity, id] : undefined;
}
