import {
  ensure,
  equalValues,
  newMap,
  type RecordTable,
  Source,
  SourceMap,
  type WrittenList,
} from 'ngx-refstore/internal';
import { Draft, type Ground } from '../tables/draft';
import { ListTable } from '../tables/list-table';
import { Cell } from './cell';

/** Writes what is assumed of one request into a draft of all that is below it. */
export type Guess = (draft: Draft) => void;

interface Layer {
  readonly order: number;
  readonly guess: Guess;
  reads: Cell[];
  writes: Cell[];
  watches: object[];
}

/** A confirmed write, as far as the guesses have to know of it beyond the values that it changes. */
export interface Confirmation {
  /** Of its request, whose guess it replaces. */
  readonly order: number;
  /** Visits the places that it names, changed or not. */
  named?(visit: (table: RecordTable<unknown>, key: string) => void): void;
}

/**
 * The tables hold the confirmed data with the guesses over it, oldest first. A guess is never undone: it is taken out of
 * the cells that it wrote, and the guesses that have read those are made again. So a failed request leaves no trace,
 * whatever came after it, and a write costs only the guesses that it concerns. Readers hear only of what then differs.
 */
export class Layers {
  readonly #report: (error: unknown) => void;
  readonly #layers = new Map<number, Layer>();
  readonly #cells = new Map<RecordTable<unknown>, Map<string, Cell>>();
  readonly #watchers = new Map<object, Set<number>>();
  readonly #covers = new Map<RecordTable<unknown>, SourceMap<string>>();
  readonly #confirmed = this.#groundBelow(0);

  // These last for one commit.
  readonly #touched = new Set<Cell>();
  /** By order, the guesses to look at: `true` if it has to be made again even though it would read the same. */
  readonly #due = new Map<number, boolean>();
  #hasListChanged = false;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  get size(): number {
    return this.#layers.size;
  }

  covers(table: RecordTable<unknown>, key: string): boolean {
    return !!this.#cells.get(table)?.get(key)?.covers.length;
  }

  /** Notifies when `covers` may have changed. */
  coverOf(table: RecordTable<unknown>, key: string): Source {
    return ensure(this.#covers, table, () => new SourceMap<string>(() => new Source())).get(key);
  }

  /** A draft for the next confirmed write. */
  draft(): Draft {
    return this.#layers.size ? new Draft(this.#confirmed) : new Draft();
  }

  add(order: number, guess: Guess): void {
    this.#layers.set(order, { order, guess, reads: [], writes: [], watches: [] });
    this.#due.set(order, true);
    this.#settle();
  }

  /** Takes a guess off, if the request has one. */
  remove(order: number): void {
    if (this.#layers.has(order)) this.commit(new Draft(), { order });
  }

  /** The caller empties the tables. */
  clear(): void {
    for (const cells of this.#cells.values())
      for (const { table, key } of cells.values()) this.#covers.get(table)?.notify(key);
    for (const index of [this.#layers, this.#cells, this.#watchers]) index.clear();
  }

  /** Makes a draft the confirmed data. */
  commit(draft: Draft, write?: Confirmation): void {
    if (!this.#layers.size) return draft.forEach(show);
    const order = write?.order ?? Infinity;
    const own = this.#layers.get(order);
    if (own) this.#end(own);
    draft.forEach((table, key, value) => {
      const cell = this.#cells.get(table)?.get(key);
      this.#noteChange(table, cell ? cell.below(0) : table.get(key), value, 0);
      if (!cell) return show(table, key, value);
      cell.confirm(value);
      this.#touch(cell, 0);
      // A row that is added at one end makes way for those that are guessed to have been added before it.
      if (table instanceof ListTable)
        for (const cover of cell.covers) if (cover.order < order) this.#due.set(cover.order, true);
    });
    write?.named?.((table, key) => {
      // It wins over the older guesses, and may have put the record into a list or taken it out.
      for (const reader of this.#cells.get(table)?.get(key)?.readers.keys() ?? []) {
        if (reader < order || this.#hasListChanged) this.#due.set(reader, true);
      }
    });
    for (const subject of draft.changedIds ?? []) this.#alert(subject, 0);
    this.#settle();
  }

  /** Makes the guesses that are due again, oldest first, and then shows what has changed. */
  #settle(): void {
    const errors: unknown[] = [];
    let queue: number[] = [];
    while (this.#due.size) {
      // A guess makes only later ones due.
      if (queue.length < this.#due.size) queue = [...this.#due.keys()].sort((a, b) => b - a);
      const order = queue.pop() as number;
      const [layer, isForced] = [this.#layers.get(order), this.#due.get(order)];
      this.#due.delete(order);
      const differs = (cell: Cell): boolean =>
        this.#touched.has(cell) && (this.#hasListChanged || !equalValues(cell.readers.get(order), cell.below(order)));
      if (layer && (isForced || layer.reads.some(differs))) errors.push(...this.#make(layer));
    }
    const touched = [...this.#touched];
    this.#touched.clear();
    this.#hasListChanged = false;
    for (const cell of touched) {
      const { table, key } = cell;
      show(table, key, cell.below(Infinity));
      this.#covers.get(table)?.notify(key);
      this.#release(cell);
    }
    errors.forEach(this.#report);
  }

  /** Makes a guess as a whole, or else ends it and gives what it threw. */
  #make(layer: Layer): unknown[] {
    const { order } = layer;
    this.#takeOff(layer);
    const draft = new Draft(this.#groundBelow(order, layer));
    try {
      layer.guess(draft);
    } catch (error) {
      // The request goes on without a guess: what the user entered must still reach the server.
      this.#end(layer);
      return [error];
    }
    draft.forEach((table, key, value) => {
      const [cell, delta] = [this.#cell(table, key), draft.deltas?.get(value)];
      // A list that is no plain edit of the one below has to be made again when that changes.
      const before = table instanceof ListTable && !delta ? draft.ground.get(table, key) : cell.below(order);
      cell.cover(delta ? { order, delta } : { order, value });
      layer.writes.push(cell);
      this.#touch(cell, order);
      this.#noteChange(table, before, value, order);
    });
    return [];
  }

  #end(layer: Layer): void {
    this.#layers.delete(layer.order);
    this.#takeOff(layer);
  }

  #takeOff(layer: Layer): void {
    const { order } = layer;
    for (const subject of layer.watches.splice(0)) {
      const watchers = this.#watchers.get(subject);
      if (watchers?.delete(order) && !watchers.size) this.#watchers.delete(subject);
    }
    for (const cell of layer.writes.splice(0)) {
      const isEdit =
        cell.table instanceof ListTable && cell.covers.some((cover) => cover.order === order && 'delta' in cover);
      const own = isEdit ? undefined : cell.below(order + 1);
      cell.uncover(order);
      this.#touch(cell, order);
      this.#noteChange(cell.table, own, isEdit ? undefined : cell.below(order), order);
    }
    for (const cell of layer.reads.splice(0)) {
      cell.readers.delete(order);
      if (!this.#touched.has(cell)) this.#release(cell);
    }
  }

  #touch(cell: Cell, order: number): void {
    this.#touched.add(cell);
    for (const reader of cell.readers.keys())
      if (reader > order && !this.#due.has(reader)) this.#due.set(reader, false);
  }

  /** Alerts the guesses above this order if a key has come or gone, or a list was replaced and not just edited. */
  #noteChange(table: RecordTable<unknown>, before: unknown, after: unknown, order: number): void {
    if ((before === undefined) !== (after === undefined)) this.#alert(table, order);
    if (!(table instanceof ListTable)) return;
    this.#hasListChanged = true;
    const [old, now] = [before, after] as (WrittenList | undefined)[];
    if (old?.signs !== now?.signs) for (const { keepers } of table.entities) this.#alert(keepers, order);
  }

  #alert(subject: object, order: number): void {
    for (const watcher of this.#watchers.get(subject) ?? []) if (watcher > order) this.#due.set(watcher, true);
  }

  /** The confirmed data with the guesses that are older than this. What is asked of it is noted for the layer. */
  #groundBelow(order: number, layer?: Layer): Ground {
    const watch = (subject: object): void => {
      if (!layer || this.#watchers.get(subject)?.has(order)) return;
      ensure(this.#watchers, subject, () => new Set()).add(order);
      layer.watches.push(subject);
    };
    return {
      watch,
      get: <T>(table: RecordTable<T>, key: string, isGlance?: boolean) => {
        const cell = layer && !isGlance ? this.#cell(table, key) : this.#cells.get(table)?.get(key);
        const value = cell ? cell.below(order) : table.get(key);
        if (layer && cell && !isGlance && !cell.readers.has(order)) {
          cell.readers.set(order, value);
          layer.reads.push(cell);
        }
        return value as T | undefined;
      },
      keys: (table) => {
        watch(table);
        const cells = this.#cells.get(table);
        const isThere = (key: string): boolean => !cells?.has(key) || cells.get(key)?.below(order) !== undefined;
        return cells?.size ? [...new Set([...table.keys(), ...cells.keys()])].filter(isThere) : table.keys();
      },
    };
  }

  #cell(table: RecordTable<unknown>, key: string): Cell {
    return ensure(ensure(this.#cells, table, newMap<string, Cell>), key, () => new Cell(table, key));
  }

  #release({ table, key, covers, readers }: Cell): void {
    if (!covers.length && !readers.size) this.#cells.get(table)?.delete(key);
  }
}

function show(table: RecordTable<unknown>, key: string, value: unknown): void {
  const slot = table.slotOf(key);
  if (value === undefined) {
    if (slot) table.delete(slot);
  } else if (!slot || !equalValues(table.valueAt(slot), value)) {
    table.set(key, value);
  }
}
