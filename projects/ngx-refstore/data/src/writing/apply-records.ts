import {
  DELETED,
  ensure,
  type EntityMeta,
  equalValues,
  type Fields,
  holdsFields,
  mergeFields,
  newMap,
  plainCopy,
  type Writing,
  type WrittenRecord,
} from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { StoredRecord } from '../tables/entity-table';
import type { Tables } from '../tables/tables';

/** By table and id: the fields that a write must leave as they are, or that the record must stay deleted. */
export type Claims = Map<string, Map<string, Set<string> | typeof DELETED>>;

export interface RecordsOutcome {
  readonly before: Map<WrittenRecord, Fields | undefined>;
  readonly deletes: boolean;
}

/** What the winners have written, and what any of `others` has deleted. */
export function claimsOf(winners: readonly PastWrite[], others: readonly PastWrite[]): Claims {
  const claims: Claims = new Map();
  const winning = new Set(winners);
  for (const write of new Set([...winners, ...others])) {
    const wins = winning.has(write);
    write.writing.tables.forEach(({ records }, name) => {
      const table = ensure(claims, name, newMap<string, Set<string> | typeof DELETED>);
      for (const { id, record } of records) {
        if (record === DELETED) table.set(String(id), DELETED);
        else if (wins && record) {
          const fields = ensure(table, String(id), () => new Set<string>());
          if (fields !== DELETED) for (const field of Object.keys(record)) fields.add(field);
        }
      }
    });
  }
  return claims;
}

/** Merges a payload's records into a draft, field by field where a later write has been there first. */
export function applyRecords(
  tables: Tables,
  draft: Draft,
  writing: Writing,
  claims: Claims,
  meta: EntityMeta | undefined,
): RecordsOutcome {
  const before = new Map<WrittenRecord, Fields | undefined>();
  let deletes = false;
  writing.tables.forEach(({ records }, name) => {
    const table = tables.entity(name);
    const claimed = claims.get(name);
    for (const written of records) {
      const key = String(written.id);
      const claim = claimed?.get(key);
      const incoming = written.record as StoredRecord;
      const stored = draft.get(table, key);
      const existing = stored === DELETED ? undefined : stored;
      if (existing) before.set(written, existing);
      if (claim === DELETED || (claim && incoming === DELETED)) continue;

      let next = incoming;
      if (incoming === DELETED) {
        deletes ||= stored !== DELETED;
      } else if (existing) {
        const { shouldUpdate } = written.entity.rules;
        // An optimistic record has no version of its own to compare.
        const existingMeta = meta && shouldUpdate && table.metaOf(key);
        if (existingMeta && !shouldUpdate(existingMeta, meta, existing, incoming)) continue;
        next = merge(written, existing, incoming, claim);
      }
      if (next !== DELETED && written.checks) written.validate(next);
      if (next !== stored) draft.set(table, key, next);
    }
  });
  return { before, deletes };
}

function merge(
  { entity, id }: WrittenRecord,
  existing: Fields,
  incoming: Fields,
  claim: Set<string> | undefined,
): Fields {
  const custom = entity.rules.merge;
  // Most records of a refetched list are as they were.
  if (!custom && holdsFields(existing, incoming)) return existing;
  const kept = claim && Object.fromEntries([...claim].map((field) => [field, existing[field]]));
  if (!custom) return mergeFields(existing, entity.respelled(kept ? { ...incoming, ...kept } : incoming, existing, id));
  const merged = plainCopy(custom(existing, incoming));
  const next = kept ? plainCopy(custom(merged, kept)) : merged;
  return equalValues(existing, next) ? existing : next;
}
