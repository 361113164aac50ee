import {
  DELETED,
  ensure,
  type EntityMeta,
  equalValues,
  type Fields,
  holdsFields,
  mergeFields,
  newMap,
  type Writing,
  type WrittenRecord,
} from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/past-write';
import type { Draft } from '../tables/draft';
import type { StoredRecord } from '../tables/entity-table';
import type { Tables } from '../tables/tables';

/** By table and id: the fields that a write must leave as they are, or that the record must stay deleted. */
export type Claims = Map<string, Map<string, Set<string> | typeof DELETED>>;

export interface RecordsOutcome {
  /** Of a listing that no other request can meet, only the records that it changes. */
  readonly before: Map<WrittenRecord, Fields | undefined>;
  /** Those that were deleted and no longer are, and the other way round. */
  readonly revived: Set<WrittenRecord>;
  readonly deleted: Set<WrittenRecord>;
}

/** Adds what the winners have written of a payload's records, and what any of `others` has deleted. */
export function claimsOn(
  writing: Writing,
  winners: readonly PastWrite[],
  others: readonly PastWrite[],
  claims: Claims = new Map(),
): Claims {
  const winning = new Set(winners);
  for (const write of new Set([...winners, ...others])) {
    for (const [name, past] of write.records) {
      const own = writing.tables.get(name)?.records ?? [];
      const table = ensure(claims, name, newMap<string, Set<string> | typeof DELETED>);
      for (const id of own.length < past.size ? own.map((written) => String(written.id)) : past.keys()) {
        const fields = past.get(id)?.fields;
        if (fields === DELETED) table.set(id, DELETED);
        else if (fields && winning.has(write)) {
          const claim = ensure(table, id, () => new Set<string>());
          if (claim !== DELETED) for (const field of fields) claim.add(field);
        }
      }
    }
  }
  return claims;
}

/** Merges a payload's records into a draft, field by field where a later write has been there first. A guess has no `meta`. */
export function applyRecords(
  tables: Tables,
  draft: Draft,
  writing: Writing,
  claims: Claims | undefined,
  meta: EntityMeta | undefined,
  skipsUnchanged: boolean,
): RecordsOutcome {
  const outcome: RecordsOutcome = { before: new Map(), revived: new Set(), deleted: new Set() };
  writing.tables.forEach(({ records }, name) => {
    const table = tables.entity(name);
    const claimed = claims?.get(name);
    for (const written of records) {
      const key = String(written.id);
      const claim = claimed?.get(key);
      const incoming = written.record as StoredRecord;
      const stored = draft.get(table, key);
      let existing = stored === DELETED ? undefined : stored;
      if (written.formerId !== undefined) existing = carriedOver(draft.get(table, String(written.formerId)), existing);
      // Most records of a refetched list are as they were.
      if (skipsUnchanged && existing && isAsItWas(written, existing)) continue;
      if (existing) outcome.before.set(written, existing);
      if (claim === DELETED || (claim && incoming === DELETED)) continue;

      const isPartial = !meta || written.isPartial;
      let next = incoming;
      if (incoming === DELETED) {
        if (stored !== DELETED) outcome.deleted.add(written);
      } else if (existing) {
        const { shouldUpdate } = written.entity.rules;
        // Neither a guess nor what was only sent has a version of its own to compare.
        const existingMeta = meta && shouldUpdate && !written.isAssumed && table.metaOf(key);
        const whole = existingMeta && isPartial ? { ...existing, ...incoming } : incoming;
        if (existingMeta && !shouldUpdate(existingMeta, meta, existing, whole)) continue;
        next = merge(written, existing, incoming, claim, isPartial);
        if (written.omitted) next = without(next, written.omitted, claim);
      } else if (stored === DELETED || (table.successors.size && table.successors.has(key))) {
        outcome.revived.add(written);
      }
      // A part of a summary is not to blame for what the summary lacks.
      if (next !== DELETED && written.checks && !(isPartial && existing && !written.isValid(existing)))
        written.validate(next);
      // A guess covers its record even if it changes nothing, so that it is known to lie on it.
      if (next !== stored || !meta) draft.set(table, key, next);
    }
  });
  return outcome;
}

function isAsItWas({ record, entity, omitted, checks }: WrittenRecord, existing: Fields): boolean {
  return !omitted && !checks && !entity.rules.merge && record !== DELETED && holdsFields(existing, record as Fields);
}

/** A read may have brought a record under its new id before the write that gave it that id was answered. */
function carriedOver(former: StoredRecord | undefined, existing: Fields | undefined): Fields | undefined {
  return former && former !== DELETED ? { ...existing, ...former } : existing;
}

function merge(
  { entity, id }: WrittenRecord,
  existing: Fields,
  incoming: Fields,
  claim: Set<string> | undefined,
  isPartial: boolean | undefined,
): Fields {
  const custom = entity.rules.merge;
  if (!custom && holdsFields(existing, incoming)) return existing;
  const kept = claim && Object.fromEntries([...claim].map((field) => [field, existing[field]]));
  if (!custom) return mergeFields(existing, entity.respelled(kept ? { ...incoming, ...kept } : incoming, existing, id));
  const merged = { ...(isPartial && existing), ...custom(existing, incoming) };
  // A later write that did not bring the whole record has replaced none of the rest.
  const isWhole = claim && Object.keys(existing).every((field) => claim.has(field));
  const next = kept ? { ...(!isWhole && merged), ...custom(merged, kept) } : merged;
  return equalValues(existing, next) ? existing : next;
}

function without(record: Fields, omitted: readonly string[], claim: Set<string> | undefined): Fields {
  const gone = omitted.filter((field) => Object.hasOwn(record, field) && !claim?.has(field));
  return gone.length ? Object.fromEntries(Object.entries(record).filter(([field]) => !gone.includes(field))) : record;
}
