import type { Id } from '../values/id';
import { ArrayView } from './array-view';
import { type Reader, Source } from './source';
import { SourceMap } from './source-map';
import { onRollback } from './transaction';

/** Where a record is kept: a number from 1 that is the record's until it is deleted, and is then used again. */
export type Slot = number;

/** The slot before the first record. */
export const START: Slot = 0;

/** Keeps something up to date for each record of a table, for as long as the table lives. */
export interface TableObserver {
  /** The record was written, or has arrived or left. */
  changed(slot: Slot, key: string): void;
  /** The record has been put after another slot or, without one, taken out of the order. A move is both. */
  reordered?(slot: Slot, after?: Slot): void;
}

/** Lasts until its record changes, so it can hold the record and save a tracked read a second look-up. */
class RecordSource<T> extends Source {
  constructor(readonly value: T | undefined) {
    super();
  }
}

/**
 * Records by id, in an order. Finding, writing, inserting and removing one take constant time, mark only those who
 * read it, and are undone if the open transaction fails. Values are compared by identity: keeping the old object for
 * an equal one is the writer's job.
 *
 * It is laid out in columns, indexed by slot. An object per record would double the heap and triple the time to load.
 */
export class RecordTable<T> {
  /** Notifies of every change. */
  readonly changes = new Source();
  /** Notifies when a record arrives, leaves or moves. */
  readonly order = new Source();

  readonly #slots = new Map<string, Slot>();
  readonly #keys: (string | undefined)[] = [undefined];
  readonly #values: (T | undefined)[] = [undefined];
  // The order is a ring through START.
  readonly #next: Slot[] = [START];
  readonly #previous: Slot[] = [START];
  #free: Slot[] = [];
  // Numbers that rise along the order. Made when somebody compares, and dropped when none fits between two.
  #ranks: number[] | undefined;

  // By key, not by slot: an absent record has readers too, who must be rebuilt when it arrives.
  readonly #sources = new SourceMap<string, RecordSource<T>>((key: string) => new RecordSource(this.get(key)));
  readonly #observers: TableObserver[] = [];
  #view: ArrayView<T> | undefined;

  get size(): number {
    return this.#slots.size;
  }

  slotOf(id: Id): Slot | undefined {
    return this.#slots.get(keyOf(id));
  }

  /** The slots in use, in order. */
  slots(): Slot[] {
    const slots = new Array<Slot>(this.size);
    for (let slot = this.#next[START], index = 0; slot !== START; slot = this.#next[slot]) slots[index++] = slot;
    return slots;
  }

  /** The ids, as text and in order. */
  keys(reader?: Reader): string[] {
    if (reader) this.order.track(reader);
    return this.slots().map((slot) => this.keyAt(slot));
  }

  /** Sorts slots that are in use into the table's order. */
  readonly compare = (a: Slot, b: Slot): number => {
    const ranks = this.#ranks ?? this.#rank();
    return ranks[a] - ranks[b];
  };

  /** The slot before or after one in the order, which is a ring through `START`. */
  beside(slot: Slot, isAfter?: boolean): Slot {
    return (isAfter ? this.#next : this.#previous)[slot];
  }

  isInUse(slot: Slot): boolean {
    return this.#keys[slot] !== undefined;
  }

  /** The id, as text, in a slot that is in use. */
  keyAt(slot: Slot): string {
    return this.#keys[slot] as string;
  }

  /** The record in a slot that is in use. */
  valueAt(slot: Slot): T {
    return this.#values[slot] as T;
  }

  /** Notifies once, when the record changes, arrives or leaves. */
  sourceOf(id: Id): Source {
    return this.#sources.get(keyOf(id));
  }

  get(id: Id, reader?: Reader): T | undefined {
    if (!reader) return this.#values[this.slotOf(id) ?? START];
    const source = this.#sources.get(keyOf(id));
    source.track(reader);
    return source.value;
  }

  /** All records, in order: the same array until one of them changes. */
  values(reader?: Reader): readonly T[] {
    if (reader) this.changes.track(reader);
    return (this.#view ??= new ArrayView(this, (slot) => this.valueAt(slot))).read();
  }

  observe(observer: TableObserver): void {
    this.#observers.push(observer);
  }

  /** Writes a record where it is. A new one goes after the given slot, and by default last. */
  set(id: Id, value: T, after?: Slot): Slot {
    const slot = this.slotOf(id);
    if (slot === undefined) return this.insert(keyOf(id), value, after);
    const old = this.valueAt(slot);
    if (old !== value) {
      this.#values[slot] = value;
      this.#changed(slot, this.keyAt(slot));
      onRollback(() => this.set(id, old));
    }
    return slot;
  }

  delete(slot: Slot): void {
    const [key, value, previous] = [this.#keys[slot], this.valueAt(slot), this.#previous[slot]];
    if (key === undefined) return;
    this.#slots.delete(key);
    this.#keys[slot] = this.#values[slot] = undefined;
    this.#free.push(slot);
    this.#unlink(slot);
    this.#changed(slot, key);
    // Steps are undone in reverse, so the slot is then the last one freed, and the record gets it back.
    onRollback(() => this.insert(key, value, previous));
  }

  /** Puts a record after another slot. Its readers are left alone, since the record is the same. */
  move(slot: Slot, after: Slot): void {
    const previous = this.#previous[slot];
    if (after === previous || after === slot) return;
    this.#unlink(slot);
    this.#link(slot, after);
    onRollback(() => this.move(slot, previous));
  }

  /** Makes these the table's only records, in this order. */
  replace(records: ReadonlyMap<string, T>): void {
    for (const slot of this.slots()) if (!records.has(this.keyAt(slot))) this.delete(slot);
    let last = START;
    records.forEach((value, key) => {
      const slot = this.set(key, value, last);
      this.move(slot, last);
      last = slot;
    });
  }

  /** Gives back the memory of the slots past the last one in use, and returns their new number. Not in a transaction. */
  trim(): number {
    let length = this.#keys.length;
    while (length > 1 && !this.isInUse(length - 1)) length--;
    this.#free = this.#free.filter((slot) => slot < length);
    for (const column of [this.#keys, this.#values, this.#next, this.#previous]) column.length = length;
    this.#ranks = undefined;
    this.#sources.sweep();
    return length;
  }

  /** `set`, for a key that is known to be absent. */
  protected insert(key: string, value: T, after: Slot = this.#previous[START]): Slot {
    const slot = this.#free.pop() ?? this.#keys.length;
    this.#slots.set(key, slot);
    this.#keys[slot] = key;
    this.#values[slot] = value;
    this.#link(slot, after);
    this.#changed(slot, key);
    onRollback(this.#undoInsert, slot);
    return slot;
  }

  // One function for all inserts: a closure for each would be garbage for every row loaded.
  readonly #undoInsert = (slot: Slot): void => this.delete(slot);

  #link(slot: Slot, after: Slot): void {
    const next = this.#next[after];
    this.#previous[slot] = after;
    this.#next[slot] = next;
    this.#next[after] = this.#previous[next] = slot;
    const ranks = this.#ranks;
    if (ranks) {
      const low = after ? ranks[after] : ranks[next] - 2;
      const high = next ? ranks[next] : low + 2;
      const rank = (ranks[slot] = (low + high) / 2);
      if (rank === low || rank === high) this.#ranks = undefined;
    }
    this.#reordered(slot, after);
  }

  #rank(): number[] {
    const ranks = this.#next.map(() => 0);
    this.slots().forEach((slot, position) => (ranks[slot] = position));
    return (this.#ranks = ranks);
  }

  #unlink(slot: Slot): void {
    this.#next[this.#previous[slot]] = this.#next[slot];
    this.#previous[this.#next[slot]] = this.#previous[slot];
    this.#reordered(slot);
  }

  #changed(slot: Slot, key: string): void {
    this.#sources.notify(key);
    for (const observer of this.#observers) observer.changed(slot, key);
    this.changes.notify();
  }

  #reordered(slot: Slot, after?: Slot): void {
    for (const observer of this.#observers) observer.reordered?.(slot, after);
    this.order.notify();
    this.changes.notify();
  }
}

function keyOf(id: Id): string {
  return typeof id === 'string' ? id : String(id);
}
