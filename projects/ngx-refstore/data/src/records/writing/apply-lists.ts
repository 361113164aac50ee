import {
  DELETED,
  ensure,
  type Id,
  type ListDelta,
  listId,
  type ListItems,
  type ListKeeper,
  type ListOutcome,
  type ListTiming,
  type RecordChange,
  recordId,
  referenceKey,
  type Refetch,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';
import type { ListEffects, PastWrite } from '../ordering/past-write';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { swapReferences } from './swap-references';

type Ends = Map<string, 'front' | 'back'>;

/** A write, and those around it in time. */
export interface ListsWrite extends ListEffects {
  readonly writing: Writing;
  readonly refetch: Refetch;
  readonly winners: readonly PastWrite[];
  readonly meanwhile: readonly PastWrite[];
  /** Deletions that its lists may not know of yet. */
  readonly deletions: readonly RecordChange[] | undefined;
}

/**
 * Stores a payload's lists, and lets each other list of its entities follow it. On every list that it touches, the
 * changes of the winners are made again, so the outcome is as if all had landed in the order they began.
 */
export class ListsApplication {
  /** These three are by `listId`. */
  added: Map<string, Ends> | undefined;
  /** The lists that have to be fetched again. */
  unsure: Map<string, WrittenList> | undefined;
  /** Those that cannot have gained what it deleted, as a trash would. */
  cleared: Set<string> | undefined;

  readonly #tables: Tables;
  readonly #draft: Draft;
  readonly #write: ListsWrite;
  #followers: Map<ListEffects, Map<ListKeeper, ReturnType<ListKeeper['follow']>>> | undefined;

  constructor(tables: Tables, draft: Draft, write: ListsWrite) {
    this.#tables = tables;
    this.#draft = draft;
    const { writing, changes, edits } = (this.#write = write);
    for (const { keeper } of edits) tables.addKeeper(keeper);
    for (const keeper of writing.keepers.values()) tables.addKeeper(keeper);
    for (const list of writing.lists) this.#store(list);
    if (!changes.length) return;

    const keepers = new Set<ListKeeper>();
    for (const name of new Set(changes.map(({ table }) => table))) {
      const table = tables.entity(name);
      draft.ground.watch?.(table.keepers);
      for (const keeper of table.keepers.values()) keepers.add(keeper);
    }
    // A list that has a record which was deleted once before may be the trash.
    if (changes.some(({ kind, table, id }) => kind === 'delete' && !tables.entity(table).exiles.has(String(id)))) {
      this.cleared = new Set();
    }
    const own = writing.lists.length && !edits.length ? new Set(writing.lists.map(listId)) : undefined;
    for (const keeper of keepers)
      for (const list of this.#listsOf(keeper)) if (!own?.has(listId(list))) this.#edit(keeper, list);
  }

  #store(given: WrittenList): void {
    const { writing, winners, deletions } = this.#write;
    const [table, keeper] = [this.#tables.list(given.table), writing.keepers.get(given.table) as ListKeeper];
    const stored = this.#draft.get(table, given.key);
    if (stored && winners.some(({ lists }) => lists.size && lists.has(listId(given)))) return;
    let list = this.#withPresentIds(keeper, keeper.survey(given, writing, stored));
    // Stored first, since what it shows of the server's habits counts for the changes too.
    this.#draft.set(table, list.key, list);
    if (deletions?.length) ({ list } = this.#follow({ changes: deletions, edits: [], args: [] }, keeper, list, 'late'));
    for (const winner of winners)
      if (winner.changes.length)
        list = this.#withPresentIds(keeper, this.#noted(this.#follow(winner, keeper, list, 'late')));
    this.#draft.set(table, list.key, list);
  }

  #edit(keeper: ListKeeper, stored: WrittenList): void {
    const write = this.#write;
    const responses = write.meanwhile.filter(({ lists }) => lists.size && lists.has(listId(stored)));
    const outcome = this.#follow(write, keeper, stored, responses.length ? 'crossed' : 'before');
    if (!outcome.mayGainDeleted) this.cleared?.add(listId(stored));
    let list = this.#noted(outcome);
    if (list === stored) return;

    const [id, { delta }] = [listId(stored), outcome];
    // A response that has brought the list since stands over the winners that landed before it began.
    const later = write.winners.filter(({ landed }) => responses.every(({ order }) => order < landed));
    if (delta && delta.front.length + delta.back.length) {
      (this.added ??= new Map()).set(id, endsOf(delta));
      const placed: Ends = new Map(later.flatMap(({ added }) => [...(added?.get(id) ?? [])]));
      // The latest of them also has its own order for all that it names.
      const latest = placed.size ? responses.sort((a, b) => b.order - a.order).at(0) : undefined;
      for (const item of Object.values(latest?.lists.get(id)?.items ?? [])) placed.delete(referenceKey(item));
      if (placed.size) {
        // The server may have taken them in the order of their answers, and a page has to be in the server's order.
        const isUnsure = !!list.signs.isComplete && (keeper.refetch ?? write.refetch) !== 'minimal';
        list = { ...list, items: inOrderOfCreation(list.items as readonly unknown[], delta, placed) };
        this.#noted({ list, isUnsure });
      }
    }
    const names = new Set(later.length ? write.changes.map((change) => recordId(change.table, change.id)) : []);
    for (const other of later) {
      const isRival = other.changes.some((change) => names.has(recordId(change.table, change.id)));
      if (isRival) list = this.#noted(this.#follow(other, keeper, list, 'crossed'));
    }
    this.#draft.set(this.#tables.list(list.table), list.key, list, list === outcome.list ? delta : undefined);
  }

  #noted({ list, isUnsure }: Pick<ListOutcome, 'list' | 'isUnsure'>): WrittenList {
    if (isUnsure) (this.unsure ??= new Map()).set(listId(list), list);
    return list;
  }

  #listsOf({ table: name }: ListKeeper): WrittenList[] {
    const table = this.#tables.list(name);
    return this.#draft.keys(table).map((key) => this.#draft.get(table, key, true) as WrittenList);
  }

  /**
   * Asks a Collection what a write does to one of its lists. The records are judged as they stand in the draft, also
   * when a change is made again later: by the values that it once returned, it would put a record into a list that the
   * record has left since.
   */
  #follow(effects: ListEffects, keeper: ListKeeper, list: WrittenList, timing: ListTiming): ListOutcome {
    const [tables, draft] = [this.#tables, this.#draft];
    const byKeeper = ensure((this.#followers ??= new Map()), effects, () => new Map());
    return ensure(byKeeper, keeper, () => {
      let lists: WrittenList[] | undefined;
      return keeper.follow({
        changes: effects.changes,
        edits: effects.edits,
        args: effects.args,
        refetch: this.#write.refetch,
        recordOf: (name, id) => {
          const record = draft.get(tables.entity(name), String(this.#successor(name, id) ?? id));
          return record === DELETED ? undefined : record;
        },
        isDeleted: (name, id) =>
          draft.get(tables.entity(name), String(id)) === DELETED && !tables.entity(name).successors.has(String(id)),
        presentId: (name, id) => this.#successor(name, id) ?? id,
        hasField: (name, field) => tables.entity(name).fields.has(field),
        lists: () => (lists ??= this.#listsOf(keeper)),
      });
    })(list, timing);
  }

  /** An answer that is slow, or comes from a replica, may have a record under the id that it had. */
  #withPresentIds({ entities, inner }: ListKeeper, list: WrittenList): WrittenList {
    const tables = this.#tables;
    if (!entities.some(({ rules }) => tables.entity(rules.table).successors.size)) return list;
    const items = swapReferences(inner, list.items, (name, id) => this.#successor(name, id));
    return items === list.items ? list : { ...list, items: items as ListItems };
  }

  #successor(name: string, id: Id): Id | undefined {
    const table = this.#tables.entity(name);
    const successor = table.successors.get(String(id));
    return successor === undefined || typeof this.#draft.get(table, String(id)) === 'object' ? undefined : successor;
  }
}

function endsOf({ front, back }: ListDelta): Ends {
  const at = (end: 'front' | 'back') => (reference: unknown) => [referenceKey(reference), end] as const;
  return new Map([...front.map(at('front')), ...back.map(at('back'))]);
}

/** What later mutations have added at either end makes way, so that records stand in the order they were created. */
function inOrderOfCreation(items: readonly unknown[], { front, back }: ListDelta, placed: Ends): readonly unknown[] {
  const [first, last] = [front.length, items.length - back.length];
  let [start, stop] = [first, last];
  while (start < stop && placed.get(referenceKey(items[stop - 1])) === 'back') stop--;
  while (start < stop && placed.get(referenceKey(items[start])) === 'front') start++;
  return items.slice(first, start).concat(front, items.slice(start, stop), back, items.slice(stop, last));
}
