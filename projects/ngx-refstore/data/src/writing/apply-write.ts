import {
  DELETED,
  type EntityMeta,
  equalValues,
  type Fields,
  type Id,
  isId,
  isPlainObject,
  mergeFields,
  type RecordChange,
  type Writing,
} from 'ngx-refstore/internal';
import type { History, PastWrite, Stamp } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { applyLists } from './apply-lists';
import { applyRecords, claimsOf } from './apply-records';

/** A normalized payload on its way into the cache. Confirmed writes and optimistic layers are applied alike. */
export interface Write extends Stamp {
  readonly writing: Writing;
  /** None for an optimistic layer. */
  readonly meta?: EntityMeta;
  /** The key to store the result under, if any. */
  readonly key?: string;
  readonly updates: PastWrite['updates'];
}

export interface AppliedWrite extends PastWrite {
  readonly deletes: boolean;
  readonly expiredLists: ReadonlySet<string>;
}

/** Writes into a draft, undoing nothing that wins over it. If it throws, the draft is to be thrown away. */
export function applyWrite(tables: Tables, draft: Draft, history: History, write: Write): AppliedWrite {
  const { writing, key, updates } = write;
  const meanwhile = history.since(write.order);
  const winners = history.winnersOver(write);
  // A mutation's answer goes over what was pushed while it was under way, but brings back nothing deleted that way.
  const sets = meanwhile.filter(({ kind }) => kind === 'set');
  const { before, deletes } = applyRecords(tables, draft, writing, claimsOf(winners, sets), write.meta);

  const changeOf = (table: string, id: Id): RecordChange =>
    recordChange(draft.get(tables.entity(table), String(id)), table, id, [...meanwhile, { writing, before }]);
  const listChanges = writing.listEdits.map(({ table, prepare }) => ({ table, change: prepare(changeOf) }));
  const { added, expired } = applyLists(tables, draft, writing, listChanges, winners);

  if (key !== undefined) {
    const again = winners.flatMap((winner) => (Object.hasOwn(winner.updates, key) ? winner.updates[key] : []));
    const value = again.reduce((result, update) => withoutRepeats(update(result)), writing.result);
    setResult(tables, draft, key, value);
  }
  for (const [other, update] of Object.entries(updates)) {
    const stored = draft.get(tables.results, other);
    if (!stored) continue;
    const value = update(stored.value);
    setResult(tables, draft, other, meanwhile.some(({ kind }) => kind === 'read') ? withoutRepeats(value) : value);
  }
  return { ...write, before, listChanges, added, deletes, expiredLists: expired };
}

/** `writes` are those since the mutation began, its own last: its change may have been pushed ahead of its answer. */
function recordChange(
  now: Fields | typeof DELETED | undefined,
  table: string,
  id: Id,
  writes: readonly { writing: Writing; before: PastWrite['before'] }[],
): RecordChange {
  const stored = now === DELETED ? undefined : now;
  const versions = writes.flatMap(({ writing, before }) => {
    const written = writing.tables.get(table)?.get(id);
    return written ? { before: before.get(written) } : [];
  });
  const own = writes.at(-1)?.writing.tables.get(table)?.get(id)?.record;
  const fields = typeof own === 'object' ? Object.keys(own) : [];
  const returned = Object.fromEntries(fields.map((field) => [field, (stored ?? (own as Fields))[field]]));
  const hasChanged = (field: string): boolean =>
    fields.includes(field) && versions.some(({ before }) => !equalValues(before?.[field], returned[field]));
  return { returned, stored, hasChanged };
}

/** The parts of an envelope that are equal keep their identity. */
function setResult({ results }: Tables, draft: Draft, key: string, value: unknown): void {
  const before = draft.get(results, key)?.value;
  const sharesKeys =
    isPlainObject(before) && isPlainObject(value) && equalValues(Object.keys(before), Object.keys(value));
  draft.set(results, key, { value: sharesKeys ? mergeFields(before, value) : value });
}

/** A read that crossed a mutation may hold already what its `update` adds. */
function withoutRepeats(result: unknown): unknown {
  if (Array.isArray(result)) return result.every(isId) ? [...new Set(result)] : result;
  if (!isPlainObject(result)) return result;
  return Object.fromEntries(Object.entries(result).map(([key, value]) => [key, withoutRepeats(value)]));
}
