import { Latest } from './latest';
import type { RecordTable, Slot, TableObserver } from './record-table';

/**
 * One item per record of a table, as an array that is built when it is read, by patching the last one. An array that
 * was handed out is never changed, and is handed out again for as long as its items are the same.
 */
export class ArrayView<U> implements TableObserver {
  readonly #table: RecordTable<unknown>;
  readonly #project: (slot: Slot) => U;
  readonly #latest = new Latest<readonly U[]>();

  // Patched in place and never handed out, so a caller who sorts what it got cannot put the positions off.
  #items: U[] = [];
  readonly #positions: number[] = [0];
  // The slots whose items are out of date, or `undefined` if the order is. They stay so if `project` throws.
  #marked: Set<Slot> | undefined;

  constructor(table: RecordTable<unknown>, project: (slot: Slot) => U) {
    this.#table = table;
    this.#project = project;
    table.observe(this);
  }

  changed(slot: Slot): void {
    this.#marked?.add(slot);
  }

  reordered(): void {
    this.#marked = undefined;
  }

  read(): readonly U[] {
    const last = this.#latest.value;
    if (!this.#marked || !last) {
      this.#items = this.#table.slots().map((slot, position) => {
        this.#positions[slot] = position;
        return this.#project(slot);
      });
      this.#marked = new Set();
      return this.#latest.offer(this.#items.slice());
    }

    let differs = false;
    for (const slot of this.#marked) {
      const position = this.#positions[slot];
      this.#items[position] = this.#project(slot);
      differs ||= this.#items[position] !== last[position];
    }
    if (this.#marked.size) this.#marked = new Set();
    return differs ? this.#latest.offerDifferent(this.#items.slice()) : last;
  }
}
