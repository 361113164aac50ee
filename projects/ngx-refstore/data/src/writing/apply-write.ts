import { type EntityMeta, equalValues, isId, isPlainObject, mergeFields, type Writing } from 'ngx-refstore/internal';
import type { History, PastWrite, Stamp } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { applyLists } from './apply-lists';
import { applyRecords, claimsOf } from './apply-records';
import { changedFields } from './list-changes';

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

  const changed = changedFields(tables, draft, { writing, before }, meanwhile);
  const { added, expired } = applyLists(tables, draft, { ...write, changed }, winners, meanwhile);

  if (key !== undefined) {
    const again = winners.flatMap((winner) => (Object.hasOwn(winner.updates, key) ? winner.updates[key] : []));
    const value = again.reduce((result, update) => withoutRepeats(update(result), result), writing.result);
    setResult(tables, draft, key, value);
  }
  for (const [other, update] of Object.entries(updates)) {
    const stored = draft.get(tables.results, other);
    if (!stored) continue;
    const value = update(stored.value);
    const isCrossed = meanwhile.some((each) => each.key === other);
    setResult(tables, draft, other, isCrossed ? withoutRepeats(value, stored.value) : value);
  }
  return { ...write, before, changed, added, deletes, expiredLists: expired };
}

/** The parts of an envelope that are equal keep their identity. */
function setResult({ results }: Tables, draft: Draft, key: string, value: unknown): void {
  const before = draft.get(results, key)?.value;
  const sharesKeys =
    isPlainObject(before) && isPlainObject(value) && equalValues(Object.keys(before), Object.keys(value));
  draft.set(results, key, { value: sharesKeys ? mergeFields(before, value) : value });
}

/**
 * A read that crossed a mutation may hold already what its `update` adds. Only a list that had no repeats is taken
 * for one of ids: the scores `[5, 5]` are not.
 */
function withoutRepeats(result: unknown, before: unknown): unknown {
  if (Array.isArray(result) && Array.isArray(before)) {
    const isOfIds = result.length > before.length && result.every(isId) && new Set(before).size === before.length;
    return isOfIds ? [...new Set(result)] : result;
  }
  if (!isPlainObject(result) || !isPlainObject(before)) return result;
  return Object.fromEntries(Object.entries(result).map(([key, value]) => [key, withoutRepeats(value, before[key])]));
}
