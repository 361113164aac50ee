import type { Slot } from 'ngx-refstore/internal';
import { type GroupKey, groupKey, groupName } from './group-key';
import { compareValues, type Criterion, parseOrdering, type SortValue, sortValue } from './ordering';
import type { RowFeed } from './row-feed';
import { type Member, SortedRows } from './sorted-rows';
import type { ViewOptions } from './view-options';

/** A row in one group, with what the view's functions said of it. */
export interface Entry extends Member {
  readonly slot: Slot;
  readonly group: Group;
  /** The first sort key decides nearly every comparison, so it is not behind an array. */
  readonly first: SortValue;
  readonly rest: readonly SortValue[] | undefined;
  /** The same row in another group. */
  readonly next: Entry | undefined;
}

export class Group extends SortedRows<Entry> {
  constructor(
    readonly key: GroupKey,
    compare: (a: Entry, b: Entry) => number,
  ) {
    super(compare);
  }
}

/** Runs a view's functions on the rows that it is given, and keeps those that match in sorted groups. */
export class RowGroups<T> {
  readonly byName = new Map<string | null, Group>();
  /** Changes when a group comes or goes. */
  version = 0;

  readonly #caller: string;
  readonly #feed: RowFeed;
  readonly #where: ((row: T) => unknown) | undefined;
  readonly #keyOf: ((row: T) => unknown) | undefined;
  readonly #first: Criterion<T> | undefined;
  readonly #rest: readonly Criterion<T>[];
  readonly #emptied: Group[] = [];

  /** Without `keyOf`, all rows are in the group `null`. */
  constructor(
    caller: string,
    feed: RowFeed,
    { where, orderBy }: Pick<ViewOptions<T>, 'where' | 'orderBy'>,
    keyOf?: (row: T) => unknown,
  ) {
    this.#caller = caller;
    this.#feed = feed;
    this.#where = where;
    this.#keyOf = keyOf;
    [this.#first, ...this.#rest] = parseOrdering(caller, orderBy);
  }

  readonly compare = (a: Entry, b: Entry): number => {
    let order = this.#first ? compareValues(a.first, b.first, this.#first) : 0;
    for (let index = 0; !order && index < this.#rest.length; index++) {
      order = compareValues(a.rest?.[index], b.rest?.[index], this.#rest[index]);
    }
    return order || this.#feed.compare(a.slot, b.slot);
  };

  /** The row's entries, which are in no group yet. If a function throws, nothing has happened. */
  classify(slot: Slot, row: T): Entry | undefined {
    const where = this.#where;
    if (where && !where(row)) return undefined;
    const first = this.#first && this.#sortValue(this.#first, row);
    const rest = this.#rest.length ? this.#rest.map((criterion) => this.#sortValue(criterion, row)) : undefined;
    const keyOf = this.#keyOf;
    const keys = keyOf?.(row);
    if (!Array.isArray(keys)) {
      return {
        row,
        chunk: undefined,
        index: 0,
        slot,
        group: this.#group(groupKey(keys)),
        first,
        rest,
        next: undefined,
      };
    }
    let next: Entry | undefined;
    for (const group of new Set(Array.from(keys, groupKey).map((key) => this.#group(key)))) {
      next = { row, chunk: undefined, index: 0, slot, group, first, rest, next };
    }
    return next;
  }

  add(entries: Entry | undefined): void {
    for (let entry = entries; entry; entry = entry.next) entry.group.add(entry);
  }

  remove(entries: Entry | undefined): void {
    for (let entry = entries; entry; entry = entry.next) {
      entry.group.remove(entry);
      if (!entry.group.size) this.#emptied.push(entry.group);
    }
  }

  /** Not at once, or a group whose only row has moved would lose its array. */
  dropEmpty(): void {
    for (let group; (group = this.#emptied.pop());) {
      if (!group.size && this.byName.delete(groupName(group.key))) this.version++;
    }
  }

  #sortValue({ by }: Criterion<T>, row: T): SortValue {
    return sortValue(this.#caller, by(row));
  }

  #group(key: GroupKey): Group {
    const name = groupName(key);
    let group = this.byName.get(name);
    if (!group) {
      this.byName.set(name, (group = new Group(key, this.compare)));
      this.version++;
    }
    return group;
  }
}
