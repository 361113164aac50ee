import {
  type EntityMeta,
  equalValues,
  isId,
  isPlainObject,
  mergeFields,
  outermostTables,
  type RecordChange,
  type Refetch,
  type SchemaNode,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';
import { type History, winnersOver } from '../ordering/history';
import type { Deed, Stamp } from '../ordering/past-write';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { ListsApplication } from './apply-lists';
import { applyRecords, type Claims, claimsOn, type RecordsOutcome } from './apply-records';
import { renaming, revival } from './id-swaps';
import { recordChanges } from './record-changes';
import { swapInLists } from './swap-everywhere';
import type { Swap } from './swap-references';

/** What a refetch must not undo. */
export interface Pins {
  readonly claims: Claims;
  readonly deletions: readonly RecordChange[];
}

/** A normalized payload on its way into the cache. Confirmed writes and optimistic layers are applied alike. */
export interface Write extends Stamp {
  readonly writing: Writing;
  readonly node: SchemaNode | undefined;
  /** None for an optimistic layer. */
  readonly meta?: EntityMeta;
  /** The key to store the result under, if any. */
  readonly key?: string;
  readonly updates: Deed['updates'];
  /** For the Collections that do not say. */
  readonly refetch: Refetch;
  readonly pins?: Pins;
}

export interface AppliedWrite extends Deed, RecordsOutcome {
  readonly writing: Writing;
  /** By `listId`, the lists that it could not keep right, and those that cannot have gained what it deleted. */
  readonly unsure: ReadonlyMap<string, WrittenList> | undefined;
  readonly cleared: ReadonlySet<string> | undefined;
  /** The writes that it has had to make again. */
  readonly winners: readonly Deed[];
  /** What it has done to ids. The lists have followed; references in records and results have yet to. */
  readonly swaps: readonly Swap[];
}

/** Writes into a draft, undoing nothing that wins over it. If it throws, the draft is to be thrown away. */
export function applyWrite(tables: Tables, draft: Draft, history: History, write: Write): AppliedWrite {
  const { writing, key, updates, kind, order, landed, node, pins, refetch } = write;
  const { listEdits: edits, args } = writing;
  const meanwhile = history.around(write, writing, write);
  const winners = winnersOver(write, meanwhile);
  // A mutation's answer goes over what was pushed while it was under way, but brings back nothing deleted that way.
  const claims = meanwhile.length
    ? claimsOn(
        writing,
        winners,
        meanwhile.filter((other) => other.kind === 'set'),
        pins?.claims,
      )
    : pins?.claims;
  // A read tells what there is, and not what has happened, unless its schema says so.
  const isListing = (kind === 'read' || (key !== undefined && node?.entity !== node)) && !edits.length;
  const skipsUnchanged = isListing && !!write.meta && !history.hasOthers(order);
  const records = applyRecords(tables, draft, writing, claims, write.meta, skipsUnchanged);
  const swaps = write.meta
    ? ([
        records.revived.size && revival(tables, write, records.revived),
        kind === 'mutation' && renaming(writing),
      ].filter((swap) => !!swap) as Swap[])
    : [];
  // Before the lists are edited, or a row that joins under an id that was freed would be swapped too.
  for (const swap of swaps) swapInLists(tables, draft, swap, writing);

  const telling = { isListing, subjects: kind === 'mutation' ? outermostTables(node) : [] };
  const changes =
    kind === 'read' && isListing ? [] : recordChanges(tables, draft, writing, records, telling, meanwhile);
  const deletions = pins?.deletions;
  const { added, unsure, cleared } = new ListsApplication(tables, draft, {
    writing,
    changes,
    edits,
    args,
    refetch,
    winners,
    meanwhile,
    deletions,
  });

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
  const { before, revived, deleted } = records;
  return {
    kind,
    order,
    landed,
    key,
    updates,
    writing,
    changes,
    edits,
    args,
    winners,
    swaps,
    before,
    revived,
    deleted,
    added,
    unsure,
    cleared,
  };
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
