import {
  DELETED,
  ensure,
  lengthOf,
  type ListItems,
  type ListKeeper,
  listId,
  type ListOutcome,
  type ListTiming,
  type RecordChange,
  referenceKey,
  type Refetch,
  type WrittenList,
} from 'ngx-refstore/internal';
import { swapReferences } from '../ids/swap-references';
import type { PastWrite } from '../ordering/history';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';

export interface ListsOutcome {
  readonly added: Map<string, Set<string>>;
  /** By `listId`: the lists that have to be fetched again, and those that cannot have gained what it deleted. */
  readonly unsure: Map<string, WrittenList>;
  readonly cleared: Set<string>;
}

type Changing = Pick<PastWrite, 'writing' | 'changes'>;

/** A write, and those around it in time. */
export interface ListsWrite extends Changing, Pick<PastWrite, 'landed'> {
  readonly refetch: Refetch;
  readonly winners: readonly PastWrite[];
  readonly meanwhile: readonly PastWrite[];
  /** Deletions that its lists may not know of yet. */
  readonly deletions?: readonly RecordChange[];
}

/**
 * Stores a payload's lists, and lets each other list of its entities follow it. On every list that it touches, the
 * changes of the winners are made again, so the outcome is as if all had landed in the order they began.
 */
export function applyLists(tables: Tables, draft: Draft, write: ListsWrite): ListsOutcome {
  const outcome: ListsOutcome = { added: new Map(), unsure: new Map(), cleared: new Set() };
  const { writing, changes, winners, meanwhile } = write;
  for (const keeper of [...writing.keepers.values(), ...writing.listEdits.map((edit) => edit.keeper)])
    tables.addKeeper(keeper);
  const keepers = new Set(changes.flatMap(({ table }) => [...tables.entity(table).keepers.values()]));
  if (!writing.lists.length && !keepers.size) return outcome;

  const follow = follower(tables, draft, write.refetch);
  const note = ({ list, isUnsure }: ListOutcome): WrittenList => {
    if (isUnsure) outcome.unsure.set(listId(list), list);
    return list;
  };
  const broughtBy = (writes: readonly Changing[]): Set<string> =>
    new Set(writes.flatMap((each) => each.writing.lists.map(listId)));

  const laterLists = broughtBy(winners);
  const lagged = write.deletions?.length ? { writing, changes: write.deletions } : undefined;
  for (const given of writing.lists) {
    const [table, keeper] = [tables.list(given.table), writing.keepers.get(given.table) as ListKeeper];
    const stored = draft.get(table, given.key);
    if (stored && laterLists.has(listId(given))) continue;
    let list = withPresentIds(tables, draft, keeper, keeper.survey(given, writing, stored));
    // Stored first, since what it shows of the server's habits counts for the changes too.
    draft.set(table, list.key, list);
    if (lagged) list = follow(lagged, keeper, list, 'late').list;
    for (const winner of winners) list = note(follow(winner, keeper, list, 'late'));
    draft.set(table, list.key, list);
  }

  // A list that has a record which was deleted once before may be the trash.
  const deletes = changes.some(
    ({ kind, table, id }) => kind === 'delete' && !tables.entity(table).exiles.has(String(id)),
  );
  const [own, crossed] = keepers.size ? [broughtBy([write]), broughtBy(meanwhile)] : [];
  for (const keeper of keepers) {
    const table = tables.list(keeper.table);
    for (const key of draft.keys(table)) {
      const stored = draft.get(table, key) as WrittenList;
      const id = listId(stored);
      if (own?.has(id) && !writing.listEdits.length) continue;
      const timing = crossed?.has(id) ? 'crossed' : 'before';
      const followed = follow(write, keeper, stored, timing);
      if (deletes && !followed.mayGainDeleted) outcome.cleared.add(id);
      const inPlace = note(followed);
      if (inPlace === stored) continue;
      const { writes, placed } = stillLater(id, winners, meanwhile);
      // What later mutations added at either end makes way, so that records stand in the order they were created.
      const makesWay = placed.size && lengthOf(inPlace.items) > lengthOf(stored.items);
      const base = makesWay ? withoutEnds(stored, placed) : stored;
      let list = makesWay ? follow(write, keeper, base, timing).list : inPlace;
      // A layer is not remembered, so nobody will ask what it added.
      if (write.landed < Infinity) outcome.added.set(id, addedKeys(base.items, list.items));
      for (const later of writes) list = note(follow(later, keeper, list, 'crossed'));
      draft.set(table, key, list);
    }
  }
  return outcome;
}

/**
 * Asks a Collection what a write does to one of its lists. The records are judged as they stand in the draft, also when
 * a change is made again later: by the values that it once returned, it would put a record into a list that the record
 * has left since.
 */
function follower(
  tables: Tables,
  draft: Draft,
  refetch: Refetch,
): (write: Changing, keeper: ListKeeper, list: WrittenList, timing: ListTiming) => ListOutcome {
  const prepared = new Map<Changing, Map<ListKeeper, ReturnType<ListKeeper['follow']>>>();
  const prepare = ({ changes, writing }: Changing, keeper: ListKeeper): ReturnType<ListKeeper['follow']> => {
    const table = tables.list(keeper.table);
    let lists: WrittenList[] | undefined;
    return keeper.follow({
      changes,
      refetch,
      edits: writing.listEdits,
      args: writing.args,
      recordOf: (name, id) => {
        const record = draft.get(tables.entity(name), String(id));
        return record === DELETED ? undefined : record;
      },
      isDeleted: (name, id) =>
        draft.get(tables.entity(name), String(id)) === DELETED && !tables.entity(name).successors.has(String(id)),
      hasField: (name, field) => tables.entity(name).fields.has(field),
      lists: () => (lists ??= draft.keys(table).map((key) => draft.get(table, key) as WrittenList)),
    });
  };
  return (write, keeper, list, timing) => {
    if (!write.changes.length) return { list, isUnsure: false, mayGainDeleted: false };
    const byKeeper = ensure(prepared, write, () => new Map());
    return ensure(byKeeper, keeper, () => prepare(write, keeper))(list, timing);
  };
}

/** An answer that is slow, or comes from a replica, may have a record under the id that it had. */
function withPresentIds(tables: Tables, draft: Draft, { entities, inner }: ListKeeper, list: WrittenList): WrittenList {
  if (!entities.some(({ rules }) => tables.entity(rules.table).successors.size)) return list;
  const items = swapReferences(inner, list.items, (name, id) => {
    const table = tables.entity(name);
    return typeof draft.get(table, String(id)) === 'object' ? undefined : table.successors.get(String(id));
  });
  return items === list.items ? list : { ...list, items: items as ListItems };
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
    writing.lists.filter((list) => listId(list) === id).map(({ items }) => ({ order, items })),
  );
  const writes = winners.filter(({ landed }) => responses.every(({ order }) => order < landed));
  const placed = new Set(writes.flatMap(({ added }) => [...(added.get(id) ?? [])]));
  for (const { items } of placed.size ? responses : []) {
    for (const item of Object.values(items)) placed.delete(referenceKey(item));
  }
  return { writes, placed };
}

function withoutEnds(list: WrittenList, keys: ReadonlySet<string>): WrittenList {
  const { items, total } = list;
  if (!Array.isArray(items)) return list;
  const goes = (item: unknown): boolean => keys.has(referenceKey(item));
  let [start, end] = [0, items.length];
  while (start < end && goes(items[end - 1])) end--;
  while (start < end && goes(items[start])) start++;
  return { ...list, items: items.slice(start, end), ...(total && { total: total - (items.length - end + start) }) };
}

function addedKeys(before: ListItems, after: ListItems): Set<string> {
  const known = new Set(Object.values(before));
  return new Set(Object.values(after).flatMap((item) => (known.has(item) ? [] : referenceKey(item))));
}
