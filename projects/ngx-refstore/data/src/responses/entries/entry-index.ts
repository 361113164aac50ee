import { ensure, listId, type WrittenList } from 'ngx-refstore/internal';
import { Marking } from '../../records/reading/marking';
import type { Tables } from '../../records/tables/tables';
import { isGone } from '../calls/is-gone';
import type { Entry } from './entry';

/** Finds the entries that a write concerns, without looking at those of other entities. */
export class EntryIndex {
  /** The entries that have been answered with a 404, at least once. */
  readonly notFound = new Set<Entry>();

  readonly #tables: Tables;
  /** By the name of an entity's table or a Collection's, the entries whose schema reaches it. */
  readonly #entries = new Map<string, Set<Entry>>();

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  add(entry: Entry, tables: Iterable<string>): void {
    for (const name of tables) ensure(this.#entries, name, () => new Set()).add(entry);
  }

  delete(entry: Entry): void {
    for (const entries of [this.notFound, ...this.#entries.values()]) entries.delete(entry);
  }

  reaching(tables: Iterable<string>): Entry[] {
    return [...new Set([...tables].flatMap((name) => [...(this.#entries.get(name) ?? [])]))];
  }

  /** The entries that have any of these lists. One inside a record is wherever that record is. */
  holding(lists: readonly WrittenList[]): Entry[] {
    const ids = new Set(lists.map(listId));
    const holders = this.reaching(new Set(lists.map(({ table }) => table))).filter(({ answer }) =>
      [...(answer?.lists ?? [])].some((id) => ids.has(id)),
    );
    return [...holders, ...this.showing(lists.flatMap(({ owner }) => (owner ? [owner] : [])))];
  }

  /** The entries that have a list of any of these entities, or may when they are next answered. */
  listing(entities: readonly string[]): Entry[] {
    const names = entities.flatMap((name) => [...this.#tables.entity(name).keepers.keys()]);
    const isTheirs = (id: string): boolean => names.some((name) => id.startsWith(name));
    return this.reaching(names).filter(
      ({ isPending, failure, answer }) =>
        isPending || isGone(failure?.error) || [...(answer?.lists ?? [])].some(isTheirs),
    );
  }

  /** The entries that show any of these records, or may when their answer comes. It walks each that could. */
  showing(records: readonly (readonly [table: string, id: unknown])[]): Entry[] {
    return this.reaching(new Set(records.map(([table]) => table))).filter(({ isPending, view }) => {
      const marking = isPending ? undefined : new Marking(this.#tables).markView(view);
      return !marking || records.some(([table, id]) => marking.isMarked(this.#tables.entity(table), String(id)));
    });
  }
}
