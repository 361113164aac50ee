import {
  type ArrayView,
  type Cell,
  type Fields,
  onRollback,
  type Reader,
  type RecordTable,
  RefstoreError,
  sameFields,
  sameMembers,
  Source,
} from 'ngx-refstore/internal';
import { type SignalReads, SignalRecorder, signalsChanged, trackSignals } from '../signals/signal-reads';
import { trackSource } from '../signals/track-source';

/** Makes the joined copy of an entity. What it reads of the references is noted for the reader. */
export type Combine = (entity: Fields, reader: Reader) => Fields;

type EntityCell = Cell<Fields, JoinedRow>;

/** One run of the join for one entity: a reader of references, and a source for the Signals of that row. */
export class JoinedRow extends Source implements Reader {
  stale = false;
  value: Fields | undefined;
  /** A join that threw is remembered like a value, so that the row recovers when what it read changes. */
  failure: { error: unknown } | undefined;
  signals: SignalReads | undefined;

  constructor(
    readonly cell: EntityCell,
    readonly onStale: (row: JoinedRow) => void,
  ) {
    super();
  }

  invalidate(): void {
    this.stale = true;
    this.onStale(this);
    this.notify();
  }
}

/** The joined rows of a table, each built when it is read and kept until something that it read changes. */
export class Join {
  readonly table: RecordTable<Fields, JoinedRow>;
  readonly #combine: Combine;
  readonly #view: ArrayView<EntityCell, Fields>;
  readonly #staleRows = new Source();
  readonly #recorder = new SignalRecorder();
  // Angular's Signals do not tell an idle reader of a change, so the rows that read any are asked on each read.
  readonly #signalReaders = new Map<JoinedRow, SignalReads>();

  constructor(table: RecordTable<Fields, JoinedRow>, combine: Combine) {
    this.table = table;
    this.#combine = combine;
    this.#view = table.view((cell) => valueOf(this.#current(cell)));
  }

  /** All rows, for a `computed`. */
  rows(): readonly Fields[] {
    trackSource(this.table.order);
    trackSource(this.#staleRows);
    for (const [row, signals] of this.#signalReaders) if (signalsChanged(signals)) this.#view.mark(row.cell);
    try {
      return this.#view.read();
    } finally {
      for (const signals of this.#signalReaders.values()) trackSignals(signals);
    }
  }

  /** One row, for a `computed`. */
  row(cell: EntityCell): Fields {
    const row = this.#current(cell);
    trackSource(row);
    if (row.signals) trackSignals(row.signals);
    return valueOf(row);
  }

  #current(cell: EntityCell): JoinedRow {
    const old = cell.derived;
    if (old && !old.stale && !(old.signals && signalsChanged(old.signals))) return old;

    const row = (cell.derived = new JoinedRow(cell, this.#onStale));
    row.signals = this.#recorder.record(() => {
      try {
        row.value = this.#combine(cell.value, row);
      } catch (error) {
        row.failure = { error };
      }
    });
    if (row.signals) this.#signalReaders.set(row, row.signals);
    if (old) this.#succeed(old, row);
    return row;
  }

  #succeed(old: JoinedRow, row: JoinedRow): void {
    // A row outdated by a Signal is retired without notifying: this runs inside a `computed`, and whoever read the
    // row depends on that Signal too.
    old.stale = true;
    this.#retire(old);

    const previous = old.value;
    // Sources may hold a stale reader for a while yet.
    old.value = undefined;
    if (previous && row.value && sameRow(previous, row.value)) row.value = previous;
    // After a failed batch the join runs again, comes out as it did before the batch, and so keeps that object.
    onRollback(() => {
      const latest = row.cell.derived ?? row;
      latest.invalidate();
      latest.value = previous;
    });
  }

  #retire(row: JoinedRow): void {
    if (row.signals) this.#signalReaders.delete(row);
    this.#view.mark(row.cell);
  }

  readonly #onStale = (row: JoinedRow): void => {
    this.#retire(row);
    this.#staleRows.notify();
  };
}

function valueOf({ value, failure, cell }: JoinedRow): Fields {
  if (value) return value;
  if (failure) throw failure.error;
  throw new RefstoreError(
    'CIRCULAR_JOIN',
    `The join of entity "${cell.key}" reads its own result.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'In onCombineRefs, read rows without refs: use selectEntity.',
  );
}

/** Whether two runs came out the same, as they may when the join walks a whole table. */
function sameRow(a: Fields, b: Fields): boolean {
  const sameRef = (x: unknown, y: unknown): boolean => Object.is(x, y) || (Array.isArray(x) && sameMembers(x, y));
  return sameFields(a, b, (x, y) => Object.is(x, y) || (x === a['refs'] && sameMembers(x, y, sameRef)));
}
