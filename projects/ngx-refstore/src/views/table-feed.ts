import { ensure, type Slot } from 'ngx-refstore/internal';
import type { TableRows } from '../references/reference-source';
import { ChangeLog } from './change-log';
import { NO_ROW, type RowFeed } from './row-feed';

// All the views of a table share one log, which lasts as long as the table.
const logs = /* @__PURE__ */ new WeakMap<TableRows, ChangeLog>();

/** The rows of a store or of the cache. `connect` is called on each read, and gives the same rows each time. */
export class TableFeed implements RowFeed {
  // Set by `follow`, which comes before all else.
  log!: ChangeLog;
  #rows!: TableRows;
  readonly #connect: () => TableRows;

  constructor(connect: () => TableRows) {
    this.#connect = connect;
  }

  follow(read: () => void): void {
    const rows = (this.#rows = this.#connect());
    this.log ??= ensure(logs, rows, () => startLog(rows));
    rows.follow(read);
  }

  slots(): Slot[] {
    return this.#rows.table.slots();
  }

  rowAt(slot: Slot): unknown {
    return (this.#rows.table.isInUse(slot) && this.#rows.rowAt(slot)) || NO_ROW;
  }

  compare(a: Slot, b: Slot): number {
    return this.#rows.table.compare(a, b);
  }
}

function startLog(rows: TableRows): ChangeLog {
  const log = new ChangeLog();
  const note = (slot: Slot): void => log.note(slot);
  rows.onOutdated = note;
  rows.table.observe({ changed: note, reordered: note });
  return log;
}
