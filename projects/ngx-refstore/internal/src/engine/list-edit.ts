import { type Fields, isRecord } from '../values/fields';
import type { Id } from '../values/id';

/** A Collection's list: references in an array, or by key for `Values`. */
export type ListItems = readonly unknown[] | Fields;

/** One of a Collection's lists, as a payload gave it or as the cache holds it. */
export interface WrittenList {
  /** The Collection's key. */
  readonly table: string;
  readonly isAnonymous: boolean;
  readonly key: string;
  /** What `argsKey` or `nestKey` gave. */
  readonly params: unknown;
  readonly items: ListItems;
  /** Whether it stands inside a record. */
  readonly isNested: boolean;
}

/** Gives the list's new items, or `undefined` if it cannot tell, and the list must be fetched again. */
export type ListChange = (list: WrittenList) => ListItems | undefined;

/** What a mutation did to one record. */
export interface RecordChange {
  /** The fields of the response, with the values that were stored for them. */
  readonly returned: Fields;
  /** The whole record as it is stored now. */
  readonly stored: Fields | undefined;
  hasChanged(field: string): boolean;
}

/** What an adder, `remove` or `move` asks of all lists of a Collection. */
export interface ListEdit {
  readonly table: string;
  /**
   * Called once the payload's records are stored. Making the change a second time must do nothing, because it is made
   * again on a list that a slow read brings.
   */
  prepare(changeOf: (table: string, id: Id) => RecordChange): ListChange;
}

/** Tells references apart as the tables do: `1` is `'1'`, and two kinds may have the same id. */
export function referenceKey(reference: unknown): string {
  return isRecord(reference) ? JSON.stringify([reference['schema'], String(reference['id'])]) : String(reference);
}
