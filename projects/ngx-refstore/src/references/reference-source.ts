import type { Signal } from '@angular/core';
import type { Id, Reader, RecordTable, Slot } from 'ngx-refstore/internal';

/** What a join needs of a table. With a reader, what it looks at is noted. */
export interface ReadableTable {
  get(id: Id, reader?: Reader): unknown;
  keys(reader?: Reader): string[];
  values(reader?: Reader): readonly unknown[];
  /** The records whose field is this id, or an array that has it. */
  naming(field: string, id: Id, reader?: Reader): unknown[];
}

/** What a live view needs of a table: a row for each record, built when it is asked for. */
export interface TableRows {
  readonly table: RecordTable<unknown>;
  /** Told when a row that has been built is out of date, which may be through another record than its own. */
  onOutdated?: (slot: Slot) => void;
  /** Makes the running `computed` depend on all rows. `read` must ask for each that is new or out of date. */
  follow(read: () => void): void;
  /** For a slot that is in use. `undefined` if its record is not one to show. */
  rowAt(slot: Slot): unknown;
}

/** One store's use of a table that lives elsewhere. */
export interface SourceLink {
  readonly table: ReadableTable;
  /** Called inside a write, and taken back with it. */
  merge(records: readonly unknown[]): void;
  close(): void;
}

/** The store at the reading end of a link, for a source that drops what nobody reads. */
export interface SourceUser {
  /** Builds the rows that nobody has asked for yet, so that what they need counts as read. */
  buildRows(): void;
  /** Calls the listener after each write of the store's. */
  onWrite(listener: () => void): void;
}

/** A table of the server cache, from `injectEntitySource`. */
export interface EntitySource<T> {
  /** Not public API. */
  readonly ɵlink: (user: never) => object;
  /** Not public API. */
  readonly ɵrows?: () => object;
  /** Not public API. */
  readonly ɵrecord?: T;
}

/** The home of a reference table: another `EntityStore`, or `injectEntitySource(…)` for the server cache. */
export type ReferenceSource<T> = { readonly entities: Signal<readonly T[]>; getName(): string } | EntitySource<T>;
