import { sameMembers } from '../values/equality';
import { onRollback } from './transaction';

/**
 * One item per cell of a table, as an array that is built when it is read, by patching the last one. An array that was
 * handed out is never changed, and is handed out again for as long as its items are the same.
 */
export class ArrayView<C extends { readonly position: number }, U> {
  readonly #cells: () => C[];
  readonly #project: (cell: C) => U;

  // Patched in place and never handed out, so a caller who sorts what it got cannot put the positions off.
  #items: U[] = [];
  #last: readonly U[] = [];
  // The cells whose items are out of date, or `undefined` if the order is.
  #marked: Set<C> | undefined;

  constructor(cells: () => C[], project: (cell: C) => U) {
    this.#cells = cells;
    this.#project = project;
  }

  mark(cell: C): void {
    this.#marked?.add(cell);
  }

  markAll(): void {
    this.#marked = undefined;
  }

  read(): readonly U[] {
    const last = this.#last;
    if (this.#marked ? this.#patch(this.#marked) : this.#rebuild()) {
      this.#last = this.#items.slice();
      // A batch that reads and then fails must leave the array that was there before it.
      onRollback(() => {
        this.#last = last;
        this.markAll();
      });
    }
    return this.#last;
  }

  // Both of these say whether the items now differ from the last array, and stay due if `project` throws.

  #patch(marked: Set<C>): boolean {
    let changed = false;
    for (const cell of marked) {
      const item = (this.#items[cell.position] = this.#project(cell));
      changed ||= item !== this.#last[cell.position];
    }
    marked.clear();
    return changed;
  }

  #rebuild(): boolean {
    this.#items = this.#cells().map(this.#project);
    this.#marked = new Set();
    return !sameMembers(this.#items, this.#last);
  }
}
