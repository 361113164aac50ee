import {
  ArrayView,
  type Fields,
  onRollback,
  type Reader,
  type RecordTable,
  RefstoreError,
  sameFields,
  sameMembers,
  type Slot,
  Source,
  SourceMap,
  type TableObserver,
} from 'ngx-refstore/internal';
import {
  type SignalReads,
  SignalRecorder,
  signalsChanged,
  trackAllSignals,
  trackSignals,
} from '../signals/signal-reads';
import { trackSource } from '../signals/track-source';
import type { TableRows } from './reference-source';

/** Makes the joined copy of an entity. What it reads of the references is noted for the reader. */
export type Combine = (entity: Fields, reader: Reader) => Fields;

// A run's number is its row's slot plus a multiple of this, 2²⁴ + 1: more entries than a Map can hold in V8.
const SLOTS = 16_777_217;

/** The joined rows of a table, each built when it is read and kept until something that it read changes. */
export class Join implements Reader, TableObserver, TableRows {
  run = 0;
  readonly table: RecordTable<Fields>;
  onOutdated?: (slot: Slot) => void;

  readonly #combine: Combine;
  readonly #view: ArrayView<Fields>;
  readonly #recorder = new SignalRecorder();
  readonly #anyRow = new Source();
  readonly #sources = new SourceMap<Slot>(() => new Source());

  // By slot: the row as it was last built, and the run that built it, negated once it has ended.
  readonly #rows: (Fields | undefined)[] = [undefined];
  readonly #runs: number[] = [0];
  // A join that threw is remembered like a row, so that it recovers when what it read changes.
  readonly #failures = new Map<Slot, unknown>();
  // Angular's Signals do not tell an idle reader of a change, so the rows that read any are asked on each read.
  readonly #signals = new Map<Slot, SignalReads>();

  constructor(table: RecordTable<Fields>, combine: Combine) {
    this.table = table;
    this.#combine = combine;
    this.#view = new ArrayView(table, (slot) => this.rowAt(slot));
    table.observe(this);
  }

  /** All rows, for a `computed`. */
  rows(): readonly Fields[] {
    return this.follow(() => this.#view.read());
  }

  follow<R>(read: () => R): R {
    trackSource(this.table.order);
    trackSource(this.#anyRow);
    for (const [slot, signals] of this.#signals) if (signalsChanged(signals)) this.#end(slot);
    try {
      return read();
    } finally {
      if (this.#signals.size) trackAllSignals(this.#signals.values());
    }
  }

  /** One row, for a `computed`. */
  row(slot: Slot): Fields {
    trackSource(this.#sources.get(slot));
    const before = this.#signals.get(slot);
    if (before && signalsChanged(before)) this.#end(slot);
    try {
      return this.rowAt(slot);
    } finally {
      const signals = this.#signals.get(slot);
      if (signals) trackSignals(signals);
    }
  }

  rowAt(slot: Slot): Fields {
    if (!(this.#runs[slot] > 0)) this.#build(slot);
    const row = this.#rows[slot];
    if (row) return row;
    throw this.#failures.has(slot) ? this.#failures.get(slot) : circularJoin(this.table.keyAt(slot));
  }

  /** Builds the rows that are not current, for the sake of what they read. */
  buildAll(): void {
    for (const slot of this.table.slots()) if (!(this.#runs[slot] > 0)) this.#build(slot);
  }

  isLive(run: number): boolean {
    return this.#runs[run % SLOTS] === run;
  }

  invalidate(run: number): void {
    this.#outdate(run % SLOTS);
  }

  changed(slot: Slot): void {
    if (this.#runs[slot] === undefined) return;
    this.#outdate(slot);
    if (!this.table.isInUse(slot)) this.#take(slot);
  }

  #outdate(slot: Slot): void {
    this.#end(slot);
    this.#sources.notify(slot);
    this.#anyRow.notify();
  }

  /**
   * Ends a row's run, and tells nobody. That is enough for a row outdated by a Signal, since whoever read the row
   * depends on that Signal too; and it is all that may be done then, inside a `computed`.
   */
  #end(slot: Slot): void {
    this.#runs[slot] = -Math.abs(this.#runs[slot]);
    if (this.#failures.size) this.#failures.delete(slot);
    if (this.#signals.size) this.#signals.delete(slot);
    this.#view.changed(slot);
    this.onOutdated?.(slot);
  }

  /** Empties a slot. If a batch then fails, the row goes back, and the next run, coming out the same, keeps it. */
  #take(slot: Slot): Fields | undefined {
    const row = this.#rows[slot];
    this.#rows[slot] = undefined;
    if (row) {
      onRollback(() => {
        this.#outdate(slot);
        this.#rows[slot] = row;
      });
    }
    return row;
  }

  #build(slot: Slot): void {
    const previous = this.#take(slot);
    // A join may read another row, which is then built in the middle of this one.
    const outer = this.run;
    const lastRun = this.#runs[slot];
    this.run = this.#runs[slot] = lastRun ? SLOTS - lastRun : slot;
    const recording = this.#recorder.start();
    try {
      const row = this.#combine(this.table.valueAt(slot), this);
      this.#rows[slot] = previous && sameRow(previous, row) ? previous : row;
    } catch (error) {
      this.#failures.set(slot, error);
    }
    if (this.#recorder.stop(recording)) this.#signals.set(slot, recording);
    this.run = outer;
  }
}

/** Whether two runs came out the same, as they may when the join walks a whole table. */
function sameRow(a: Fields, b: Fields): boolean {
  const [before, after] = [a['refs'] as Fields | undefined, b['refs'] as Fields | undefined];
  // Nearly always a field or a ref differs, and this finds it without allocating.
  for (const key in b) if (b[key] !== after && !Object.is(a[key], b[key])) return false;
  for (const key in after) if (!sameRef(before?.[key], after[key])) return false;
  return sameMembers(before, after, sameRef) && sameFields(a, b, (x, y) => Object.is(x, y) || x === before);
}

function sameRef(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (Array.isArray(a) && sameMembers(a, b));
}

function circularJoin(key: string): RefstoreError {
  return new RefstoreError(
    'CIRCULAR_JOIN',
    `The join of entity "${key}" reads its own result.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'In onCombineRefs, read rows without refs: use selectEntity.',
  );
}
