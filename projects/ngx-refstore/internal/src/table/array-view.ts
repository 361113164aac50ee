import { Latest } from './latest';
import type { RecordTable, Slot, TableObserver } from './record-table';

// Each splice moves half the list, so past this many between two reads it is cheaper to walk the table.
const MAX_SPLICES = 16;
// A position is searched for across twice the drift.
const MAX_DRIFT = 1000;

/**
 * One item per record of a table, as an array that is built when it is read, by patching the last one. An array that
 * was handed out is never changed, and is handed out again for as long as its items are the same.
 */
export class ArrayView<U> implements TableObserver {
  readonly #table: RecordTable<unknown>;
  readonly #project: (slot: Slot) => U;
  readonly #latest = new Latest<readonly U[]>();

  // Patched in place and never handed out, so a caller who sorts what it got cannot put the positions off.
  #items: (U | undefined)[] = [];
  #slots: Slot[] = [];
  // By slot. A splice does not renumber the rest, so a position is off by up to `#drift`, the splices since the walk.
  readonly #positions: number[] = [0];
  #drift = 0;
  #splices = 0;
  // The slots whose items are out of date, or `undefined` if all are. They stay so if `project` throws.
  #marked: Set<Slot> | undefined;

  constructor(table: RecordTable<unknown>, project: (slot: Slot) => U) {
    this.#table = table;
    this.#project = project;
    table.observe(this);
  }

  changed(slot: Slot): void {
    if (this.#table.isInUse(slot)) this.#marked?.add(slot);
  }

  reordered(slot: Slot, after?: Slot): void {
    if (++this.#splices > MAX_SPLICES || ++this.#drift > MAX_DRIFT) this.#marked = undefined;
    if (!this.#marked) return;
    if (after === undefined) {
      const position = this.#positionOf(slot);
      this.#slots.splice(position, 1);
      this.#items.splice(position, 1);
      this.#marked.delete(slot);
    } else {
      const position = (this.#positions[slot] = after && this.#positionOf(after) + 1);
      this.#slots.splice(position, 0, slot);
      this.#items.splice(position, 0, undefined);
      this.#marked.add(slot);
    }
  }

  read(): readonly U[] {
    const last = this.#latest.value;
    let differs = false;
    if (this.#marked) {
      for (const slot of this.#marked) {
        const position = this.#positionOf(slot);
        this.#items[position] = this.#project(slot);
        differs ||= this.#items[position] !== last?.[position];
      }
    } else {
      this.#slots = this.#table.slots();
      this.#items = this.#slots.map((slot, position) => {
        this.#positions[slot] = position;
        return this.#project(slot);
      });
      this.#drift = 0;
    }
    const isSame = this.#marked && !differs && !this.#splices;
    this.#marked = new Set();
    this.#splices = 0;
    if (last && isSame) return last;
    // Every gap that a splice made has been filled by now.
    const items = this.#items.slice() as U[];
    return differs ? this.#latest.offerDifferent(items) : this.#latest.offer(items);
  }

  #positionOf(slot: Slot): number {
    return this.#slots.indexOf(slot, Math.max(this.#positions[slot] - this.#drift, 0));
  }
}
