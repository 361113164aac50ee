import { commonEnds, ensure, invalidArgument, type Slot } from 'ngx-refstore/internal';
import { ChangeLog } from './change-log';
import { NO_ROW, type RowFeed } from './row-feed';

/** The items of a Signal's array. It finds what changed by identity: an item keeps its slot wherever it moves. */
export class ArrayFeed implements RowFeed {
  readonly log = new ChangeLog();

  readonly #caller: string;
  readonly #source: () => unknown;
  // By position. A copy, since the array is its owner's to change.
  #items: readonly unknown[] = [];
  #slots: Slot[] = [];
  // By slot. A free one has the position -1.
  readonly #positions: number[] = [-1];
  readonly #free: Slot[] = [];

  constructor(caller: string, source: () => unknown) {
    this.#caller = caller;
    this.#source = source;
  }

  follow(read: () => void): void {
    const items = this.#source() ?? [];
    if (!Array.isArray(items))
      throw invalidArgument(this.#caller, "the source's value", items, 'an array or undefined');
    this.#take(items);
    read();
  }

  slots(): readonly Slot[] {
    return this.#slots;
  }

  rowAt(slot: Slot): unknown {
    const position = this.#positions[slot];
    return position < 0 ? NO_ROW : this.#items[position];
  }

  compare(a: Slot, b: Slot): number {
    return this.#positions[a] - this.#positions[b];
  }

  #take(items: readonly unknown[]): void {
    const [before, slots, positions] = [this.#items, this.#slots, this.#positions];
    const { head, tail } = commonEnds(before, items);
    const [oldStop, stop] = [before.length - tail, items.length - tail];
    if (head === oldStop && head === stop) return;

    // An item may be there more than once. Its first slot comes last, to be taken first.
    const leaving = new Map<unknown, Slot[]>();
    for (let index = oldStop - 1; index >= head; index--) ensure(leaving, before[index], () => []).push(slots[index]);

    const middle: Slot[] = [];
    let lastInOrder = -1;
    for (let index = head; index < stop; index++) {
      const kept = leaving.get(items[index])?.pop();
      const slot = kept ?? this.#free.pop() ?? positions.length;
      if (kept && positions[kept] > lastInOrder) lastInOrder = positions[kept];
      else this.log.note(slot);
      positions[slot] = index;
      middle.push(slot);
    }
    for (const left of leaving.values()) for (const slot of left) this.#release(slot);
    if (stop !== oldStop) for (let index = 0; index < tail; index++) positions[slots[oldStop + index]] = stop + index;
    this.#slots = slots.slice(0, head).concat(middle, slots.slice(oldStop));
    this.#items = items.slice();
  }

  #release(slot: Slot): void {
    this.#positions[slot] = -1;
    this.#free.push(slot);
    this.log.note(slot);
  }
}
