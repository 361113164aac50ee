import type { Slot } from 'ngx-refstore/internal';
import type { ChangeLog } from './change-log';

/** What a slot without a row holds. An array's row may itself be `undefined`. */
export const NO_ROW = /* @__PURE__ */ Symbol('no row');

/** A view's source: rows in slots and in an order. Two slots that the log does not name keep their rows and their order. */
export interface RowFeed {
  readonly log: ChangeLog;
  /** Brings the log up to date for `read`, and makes the running `computed` depend on what comes after. */
  follow(read: () => void): void;
  /** At least the slots that have rows. */
  slots(): readonly Slot[];
  /** The row, or `NO_ROW`. */
  rowAt(slot: Slot): unknown;
  /** Sorts slots that have rows. */
  compare(a: Slot, b: Slot): number;
}
