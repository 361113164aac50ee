import { type ListItems, referenceKey, type Writing, type WrittenList } from 'ngx-refstore/internal';
import { listId, type PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';

type ListChanges = PastWrite['listChanges'];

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
  writing: Writing,
  ownChanges: ListChanges,
  winners: readonly PastWrite[],
): ListsOutcome {
  const outcome: ListsOutcome = { added: new Map(), expired: new Set() };
  const laterChanges = winners.flatMap(({ listChanges }) => listChanges);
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
    draft.set(table, list.key, change(list, laterChanges));
  }

  for (const name of new Set(ownChanges.map(({ table }) => table))) {
    const table = tables.list(name);
    for (const key of draft.keys(table)) {
      const id = listId(name, key);
      const stored = draft.get(table, key) as WrittenList;
      // What later mutations added at either end makes way, so that records stand in the order they were created.
      const isLater = (item: unknown): boolean => winners.some(({ added }) => added.get(id)?.has(referenceKey(item)));
      const base = winners.length ? { ...stored, items: withoutEnds(stored.items, isLater) } : stored;
      const changed = change(base, ownChanges);
      if (changed === base) continue;
      outcome.added.set(id, addedKeys(base.items, changed.items));
      draft.set(table, key, change(changed, laterChanges));
    }
  }
  return outcome;
}

function withoutEnds(items: ListItems, goes: (item: unknown) => boolean): ListItems {
  if (!Array.isArray(items)) return items;
  let [start, end] = [0, items.length];
  while (start < end && goes(items[end - 1])) end--;
  while (start < end && goes(items[start])) start++;
  return items.slice(start, end);
}

function addedKeys(before: ListItems, after: ListItems): Set<string> {
  const known = new Set(Object.values(before));
  return new Set(Object.values(after).flatMap((item) => (known.has(item) ? [] : referenceKey(item))));
}
