import type { Fields } from '../values/fields';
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
}

/** Gives the list's new items, or `undefined` if it cannot tell, and the list must be fetched again. */
export type ListChange = (list: WrittenList) => ListItems | undefined;

/** What an adder, `remove` or `move` asks of all lists of a Collection. */
export interface ListEdit {
  readonly table: string;
  /**
   * Called before the payload's records are stored, with a way to look at the old ones. Making the change a second
   * time must do nothing, because it is made again on a list that a slow read brings.
   */
  prepare(stored: (table: string, id: Id) => Fields | undefined): ListChange;
}
