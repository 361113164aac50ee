import { type ListItems, referenceKey, type WrittenList } from 'ngx-refstore/internal';
import { listId, type PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { type ListChanges, listChanges } from './list-changes';

export interface ListsOutcome {
  readonly added: Map<string, Set<string>>;
  /** The `listId`s of the lists that have to be fetched again. */
  readonly expired: Set<string>;
}

/**
 * Stores a payload's lists, and makes its changes to the others. On every list that it touches, the changes of the
 * winners are made again, so the outcome is as if all had landed in the order they began.
 */
export function applyLists(
  tables: Tables,
  draft: Draft,
  write: Pick<PastWrite, 'writing' | 'changed' | 'landed'>,
  winners: readonly PastWrite[],
  meanwhile: readonly PastWrite[],
): ListsOutcome {
  const outcome: ListsOutcome = { added: new Map(), expired: new Set() };
  const { writing } = write;
  if (!writing.lists.length && !writing.listEdits.length) return outcome;
  const ownChanges = listChanges(tables, draft, write);
  const changesOf = new Map(winners.map((winner) => [winner, listChanges(tables, draft, winner)]));
  const changesBy = (writes: readonly PastWrite[]): ListChanges => writes.flatMap((each) => changesOf.get(each) ?? []);
  const laterLists = new Set(
    winners.flatMap((write) => write.writing.lists.map(({ table, key }) => listId(table, key))),
  );

  function change(list: WrittenList, changes: ListChanges): WrittenList {
    for (const { table, change: apply } of changes) {
      const items = table === list.table ? apply(list) : list.items;
      if (!items) outcome.expired.add(listId(list.table, list.key));
      else if (items !== list.items) list = { ...list, items };
    }
    return list;
  }

  for (const list of writing.lists) {
    const table = tables.list(list.table);
    if (laterLists.has(listId(list.table, list.key)) && draft.get(table, list.key)) continue;
    draft.set(table, list.key, change(list, changesBy(winners)));
  }

  for (const name of new Set(ownChanges.map(({ table }) => table))) {
    const table = tables.list(name);
    for (const key of draft.keys(table)) {
      const id = listId(name, key);
      const stored = draft.get(table, key) as WrittenList;
      const inPlace = change(stored, ownChanges);
      if (inPlace === stored) continue;
      const { writes, placed } = stillLater(id, winners, meanwhile);
      // What later mutations added at either end makes way, so that records stand in the order they were created.
      const makesWay = placed.size && Object.keys(inPlace.items).length > Object.keys(stored.items).length;
      const base = makesWay ? { ...stored, items: withoutEnds(stored.items, placed) } : stored;
      const changed = makesWay ? change(base, ownChanges) : inPlace;
      // A layer is not remembered, so nobody will ask what it added.
      if (write.landed < Infinity) outcome.added.set(id, addedKeys(base.items, changed.items));
      draft.set(table, key, change(changed, changesBy(writes)));
    }
  }
  return outcome;
}

/**
 * The winners that still have a say in a list, and the references that they placed in it. A response that has brought
 * the list since stands over those that landed before it began, and has its own order for all that it names.
 */
function stillLater(
  id: string,
  winners: readonly PastWrite[],
  meanwhile: readonly PastWrite[],
): { writes: readonly PastWrite[]; placed: Set<string> } {
  const responses = (winners.length ? meanwhile : []).flatMap(({ order, writing }) =>
    writing.lists.filter(({ table, key }) => listId(table, key) === id).map(({ items }) => ({ order, items })),
  );
  const writes = winners.filter(({ landed }) => responses.every(({ order }) => order < landed));
  const placed = new Set(writes.flatMap(({ added }) => [...(added.get(id) ?? [])]));
  for (const { items } of placed.size ? responses : []) {
    for (const item of Object.values(items)) placed.delete(referenceKey(item));
  }
  return { writes, placed };
}

function withoutEnds(items: ListItems, keys: ReadonlySet<string>): ListItems {
  if (!Array.isArray(items)) return items;
  const goes = (item: unknown): boolean => keys.has(referenceKey(item));
  let [start, end] = [0, items.length];
  while (start < end && goes(items[end - 1])) end--;
  while (start < end && goes(items[start])) start++;
  return items.slice(start, end);
}

function addedKeys(before: ListItems, after: ListItems): Set<string> {
  const known = new Set(Object.values(before));
  return new Set(Object.values(after).flatMap((item) => (known.has(item) ? [] : referenceKey(item))));
}
