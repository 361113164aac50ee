import { commonEnds, DELETED, sameMembers, type SchemaNode } from 'ngx-refstore/internal';
import { type Flaw, Memo } from './memo';

// More items than any array that a page could hold.
const SLOTS = 2 ** 24;
/** Stands for an item that has not been read yet. */
const NEW = /* @__PURE__ */ Symbol('new');

/**
 * A long list, which is patched. Each item has a slot, which it keeps wherever it moves, and is a run of its own: a
 * change names the items to read again, and a row that joins or leaves costs the others no read.
 */
export class ListMemo extends Memo {
  /** How many memos have it as a part. */
  holders = 0;

  // By position.
  #values: readonly unknown[] = [];
  #items: unknown[] = [];
  #slots: number[] = [];
  // By slot. A run is its slot plus a multiple of SLOTS.
  #runs: number[] = [];
  #positions: number[] = [];

  #free: number[] = [];
  #outdated = new Set<number>();
  /** The positions between which items have come, gone or moved since the last read. */
  #moved: readonly [start: number, stop: number] | undefined;
  #deleted = 0;
  readonly #flaws = new Map<number, Flaw>();

  constructor(
    readonly node: SchemaNode,
    readonly onDispose?: () => void,
  ) {
    super();
  }

  override isLive(run: number): boolean {
    return this.#runs[run % SLOTS] === run;
  }

  override invalidate(run?: number): void {
    if (run !== undefined) {
      this.#end(run % SLOTS);
      this.#outdated.add(run % SLOTS);
    }
    super.invalidate();
  }

  override spoil(flaw: Flaw, run = this.run): void {
    this.#flaws.set(run % SLOTS, flaw);
    super.spoil(flaw);
  }

  override dispose(): void {
    if (--this.holders > 0) return;
    super.dispose();
    [this.#values, this.#items, this.#slots, this.#runs, this.#positions, this.#free] = [[], [], [], [], [], []];
    this.onDispose?.();
  }

  /** `read` must not throw. */
  refresh(values: readonly unknown[], read: (value: unknown, previous: unknown) => unknown): void {
    if (values !== this.#values) this.#follow(values);
    if (this.isCurrent) return;
    this.isCurrent = true;
    [this.flaw] = this.#flaws.values();
    const outdated = this.#outdated;
    this.#outdated = new Set();
    let differs = false;
    for (const slot of outdated) differs = this.#read(slot, read) || differs;
    const [start, stop] = this.#moved ?? [0, 0];
    for (let index = start; index < stop; index++) if (this.#items[index] === NEW) this.#read(this.#slots[index], read);
    if (!differs && !this.#moved) return;
    const output = this.#deleted ? withoutDeleted(this.#items) : this.#items.slice();
    if (!this.#moved || !sameMembers(this.output, output)) this.output = output;
    this.#moved = undefined;
  }

  #read(slot: number, read: (value: unknown, previous: unknown) => unknown): boolean {
    const index = this.#positions[slot];
    this.run = this.#runs[slot];
    const before = this.#items[index];
    const item = (this.#items[index] = read(this.#values[index], before === NEW ? undefined : before));
    this.#deleted += Number(item === DELETED) - Number(before === DELETED);
    return item !== before;
  }

  /** Takes on other values. Those that it had keep their slots and their items. */
  #follow(values: readonly unknown[]): void {
    const old = this.#values;
    const { head, tail } = commonEnds(old, values);
    this.#values = values;
    const [oldStop, stop] = [old.length - tail, values.length - tail];
    if (head === oldStop && head === stop) return;

    const leaving = new Map<unknown, number>();
    for (let index = head; index < oldStop; index++) {
      if (leaving.has(old[index])) this.#drop(index);
      else leaving.set(old[index], index);
    }
    const items = new Array<unknown>(stop - head).fill(NEW);
    const slots = new Array<number>(stop - head).fill(-1);
    for (let index = head; leaving.size && index < stop; index++) {
      const from = leaving.get(values[index]);
      if (from === undefined) continue;
      leaving.delete(values[index]);
      [items[index - head], slots[index - head]] = [this.#items[from], this.#slots[from]];
    }
    for (const index of leaving.values()) this.#drop(index);
    for (let index = 0; index < slots.length; index++) {
      if (slots[index] < 0) slots[index] = this.#free.pop() ?? this.#runs.push(this.#runs.length) - 1;
    }
    this.#items = spliced(this.#items, head, oldStop, items);
    this.#slots = spliced(this.#slots, head, oldStop, slots);
    for (let index = head; index < values.length; index++) this.#positions[this.#slots[index]] = index;
    this.#moved = [head, stop];
    super.invalidate();
  }

  #drop(index: number): void {
    const slot = this.#slots[index];
    this.#end(slot);
    this.#outdated.delete(slot);
    this.#free.push(slot);
    this.#deleted -= Number(this.#items[index] === DELETED);
  }

  #end(slot: number): void {
    this.#runs[slot] += SLOTS;
    this.#flaws.delete(slot);
  }
}

/** In place, unless there are too many to pass as arguments. */
function spliced<T>(array: T[], start: number, stop: number, middle: readonly T[]): T[] {
  if (middle.length > 100) return array.slice(0, start).concat(middle, array.slice(stop));
  array.splice(start, stop - start, ...middle);
  return array;
}

/** Faster than `filter`, which grows its array as it goes. */
function withoutDeleted(items: readonly unknown[]): unknown[] {
  const kept = items.slice();
  let length = 0;
  for (const item of items) if (item !== DELETED) kept[length++] = item;
  kept.length = length;
  return kept;
}
