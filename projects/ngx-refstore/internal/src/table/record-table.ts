import type { Id } from '../values/id';
import { ArrayView } from './array-view';
import { Cell } from './cell';
import { nextSweep, type Reader, Source } from './source';
import { onRollback } from './transaction';

/**
 * Records by id, in an order. Finding, writing, inserting and removing one take constant time, mark only those who
 * read it, and are undone if the open transaction fails. Values are compared by identity: keeping the old object for
 * an equal one is the writer's job.
 */
export class RecordTable<T, D extends Reader = Reader> {
  /** Notifies of every change. */
  readonly changes = new Source();
  /** Notifies when a record arrives, leaves or moves. */
  readonly order = new Source();

  readonly #cells = new Map<string, Cell<T, D>>();
  // Closes the ring of cells. Its value is never read.
  readonly #head = new Cell<T, D>('', undefined as T);
  readonly #views: ArrayView<Cell<T, D>, unknown>[] = [];
  readonly #values = this.view((cell) => cell.value);

  // An absent record has readers too: they must be rebuilt when it arrives.
  readonly #awaited = new Map<string, Source>();
  #sweepAt = nextSweep(0);

  get size(): number {
    return this.#cells.size;
  }

  cell(id: Id): Cell<T, D> | undefined {
    return this.#cells.get(String(id));
  }

  /** The cells, in order. */
  cells(): Cell<T, D>[] {
    const cells: Cell<T, D>[] = [];
    for (let cell = this.#head.next; cell !== this.#head; cell = cell.next) {
      cell.position = cells.push(cell) - 1;
    }
    return cells;
  }

  /** The record. A reader goes stale when that record changes, arrives or leaves. */
  get(id: Id, reader?: Reader): T | undefined {
    const cell = this.cell(id);
    if (reader) (cell ?? this.#await(String(id))).track(reader);
    return cell?.value;
  }

  /** All records, in order: the same array until one of them changes. A reader goes stale with any change. */
  values(reader?: Reader): readonly T[] {
    if (reader) this.changes.track(reader);
    return this.#values.read();
  }

  /** An array with one item per record, which the table keeps up to date for as long as it lives. */
  view<U>(project: (cell: Cell<T, D>) => U): ArrayView<Cell<T, D>, U> {
    const view = new ArrayView(() => this.cells(), project);
    this.#views.push(view);
    return view;
  }

  /** Writes a record where it is. A new one goes after the given cell, first for `null`, and by default last. */
  set(id: Id, value: T, after: Cell<T, D> | null = this.#head.previous): Cell<T, D> {
    const existing = this.cell(id);
    if (existing) {
      const old = existing.value;
      if (old !== value) {
        this.#assign(existing, value);
        onRollback(() => this.#assign(existing, old));
      }
      return existing;
    }
    const cell = new Cell<T, D>(String(id), value);
    this.#attach(cell, after ?? this.#head);
    onRollback(() => this.#detach(cell));
    return cell;
  }

  delete(cell: Cell<T, D>): void {
    const { previous } = cell;
    this.#detach(cell);
    onRollback(() => this.#attach(cell, previous));
  }

  /** Puts a cell after another, or first for `null`. Its readers are left alone, since the record is the same. */
  move(cell: Cell<T, D>, after: Cell<T, D> | null): void {
    const { previous } = cell;
    const target = after ?? this.#head;
    if (target === previous || target === cell) return;
    this.#relink(cell, target);
    onRollback(() => this.#relink(cell, previous));
  }

  /** Makes these the table's only records, in this order. */
  replace(records: ReadonlyMap<string, T>): void {
    let last = this.#head;
    records.forEach((value, key) => {
      const cell = this.set(key, value, last);
      this.move(cell, last);
      last = cell;
    });
    while (last.next !== this.#head) this.delete(last.next);
  }

  #assign(cell: Cell<T, D>, value: T): void {
    cell.value = value;
    cell.notify();
    for (const view of this.#views) view.mark(cell);
    this.changes.notify();
  }

  #attach(cell: Cell<T, D>, after: Cell<T, D>): void {
    this.#cells.set(cell.key, cell);
    this.#relink(cell, after);
    this.#awaited.get(cell.key)?.notify();
    this.#awaited.delete(cell.key);
  }

  #detach(cell: Cell<T, D>): void {
    this.#cells.delete(cell.key);
    this.#relink(cell);
    cell.notify();
  }

  #relink(cell: Cell<T, D>, after?: Cell<T, D>): void {
    cell.previous.next = cell.next;
    cell.next.previous = cell.previous;
    cell.previous = after ?? cell;
    cell.next = after?.next ?? cell;
    cell.previous.next = cell.next.previous = cell;

    for (const view of this.#views) view.markAll();
    this.order.notify();
    this.changes.notify();
  }

  #await(key: string): Source {
    let source = this.#awaited.get(key);
    if (!source) {
      if (this.#awaited.size >= this.#sweepAt) {
        for (const [other, { hasReaders }] of this.#awaited) if (!hasReaders) this.#awaited.delete(other);
        this.#sweepAt = nextSweep(this.#awaited.size);
      }
      this.#awaited.set(key, (source = new Source()));
    }
    return source;
  }
}
