import type { Signal } from '@angular/core';
import type { Id, Reader } from 'ngx-refstore/internal';

/** What a join needs of a table. With a reader, what it looks at is noted. */
export interface ReadableTable {
  get(id: Id, reader?: Reader): unknown;
  keys(reader?: Reader): string[];
  values(reader?: Reader): readonly unknown[];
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
  readonly ɵrecord?: T;
}

/** The home of a reference table: another `EntityStore`, or `injectEntitySource(…)` for the server cache. */
export type ReferenceSource<T> = { readonly entities: Signal<readonly T[]>; getName(): string } | EntitySource<T>;
