import type { Fields } from '../values/fields';
import type { Id } from '../values/id';
import type { EntityNode } from './entity-node';
import type { SchemaNode } from './schema-node';
import type { Writing } from './writing';
import type { ListItems, WrittenList } from './written-list';

/** When a list is fetched again after a write: if its outcome is not certain, after any write, or only if it cannot be edited. */
export type Refetch = 'unsure' | 'always' | 'minimal';

/** What one write did to one record. */
export interface RecordChange {
  readonly table: string;
  readonly id: Id;
  /** `return`: it had been deleted, and a write other than an adder has named it again. */
  readonly kind: 'create' | 'return' | 'update' | 'delete';
  /** Each version that the cache has held since the write began. `undefined` where it held none. */
  readonly before: readonly (Fields | undefined)[];
  /** The fields that the write gave, and those that differ from any of the versions. */
  readonly returned: readonly string[];
  readonly changed: readonly string[];
  /** Fields whose value on the server is not known after it; `true` for all. */
  readonly doubted?: readonly string[] | true;
  /** Whether a mutation was about this record, and so may have changed what no field shows. */
  readonly isSubject: boolean;
}

/** One record of a mutation's response, and whether it belongs in one list. */
export interface ListMember {
  readonly reference: unknown;
  /** Its key in a Collection of `Values`. */
  readonly name: string;
  readonly meets: boolean;
}

/** What a mutation does to a list. An array is given only the members that it has to gain or lose. */
export interface ListOperation {
  readonly kind: 'add' | 'move' | 'remove';
  /** Whether the response is an object of records by key, and not one record or an array of them. */
  readonly takesValues?: boolean;
  /** Where it puts a record in an array. None if a function of the user's decides. */
  readonly end?: 'front' | 'back';
  apply(items: ListItems, members: readonly ListMember[]): ListItems;
}

/** What an adder, `remove` or `move` asks of all lists of a Collection. */
export interface ListEdit {
  readonly keeper: ListKeeper;
  readonly operation: ListOperation;
  /** The user's own rule for which lists have the records. */
  readonly filter?: (...args: unknown[]) => (params: unknown) => boolean;
  readonly isInPath?: ListScope['isInPath'];
  /** By `recordId`. */
  readonly subjects: ReadonlyMap<string, Omit<ListMember, 'meets'> & Pick<RecordChange, 'table' | 'id'>>;
}

/** A write, and the cache around it, as a Collection needs to know them. */
export interface ListWrite {
  readonly changes: readonly RecordChange[];
  readonly edits: readonly ListEdit[];
  readonly args: readonly unknown[];
  /** For a Collection that does not say. */
  readonly refetch: Refetch;
  /** A record as it is stored now. */
  recordOf(table: string, id: Id): Fields | undefined;
  /** Whether it is gone, and has not just been given another id. */
  isDeleted(table: string, id: Id): boolean;
  /** The id that a record has now, which is another if a later write has changed it. */
  presentId(table: string, id: Id): Id;
  /** Whether any record of this table has come with the field. */
  hasField(table: string, field: string): boolean;
  /** All lists of the Collection. */
  lists(): readonly WrittenList[];
}

/** `crossed`: the list was fetched while the write was under way. `late`: it also landed after the write. */
export type ListTiming = 'before' | 'crossed' | 'late';

/** An edit of an array that can be made on another version of it too. */
export interface ListDelta {
  readonly front: readonly unknown[];
  readonly back: readonly unknown[];
  readonly removed: readonly unknown[];
  /** What it adds to the total. */
  readonly count: number;
}

export interface ListOutcome {
  /** The same object, if it is as it was. */
  readonly list: WrittenList;
  readonly delta?: ListDelta;
  /** It has to be fetched again. */
  readonly isUnsure: boolean;
  /** A deletion may have put the record into it, as with a trash. */
  readonly mayGainDeleted: boolean;
}

/** What an answer had around its lists. */
export interface ListWrapping {
  /** The answer before `process`, if that changed it. */
  readonly raw?: unknown;
  /** Its headers speak of pages, or a parser of the user's has read it. */
  readonly isPaged?: boolean;
}

/** A Collection, as the cache sees it. All that is known of what a write does to a list lies behind this. */
export interface ListKeeper {
  readonly table: string;
  /** The node of its items. */
  readonly inner: SchemaNode;
  readonly entities: readonly EntityNode[];
  readonly refetch: Refetch | undefined;
  /** The list that would stand here, with no rows: outside any record, or in a field of the writing's owner. */
  emptyList(writing: Writing, parent?: unknown, field?: string | null): WrittenList;
  /** Adds the signs of a list that a finished writing has brought. `stored` is the list that it replaces. */
  survey(list: WrittenList, writing: Writing, stored: WrittenList | undefined): WrittenList;
  /** Called once the write's records are stored. */
  follow(write: ListWrite): (list: WrittenList, timing: ListTiming) => ListOutcome;
}

/** What a REST call tells the Collections that stand outside any record. */
export interface ListScope {
  /** The arguments that tell lists apart. */
  readonly args: readonly unknown[];
  /** One of them that filters nothing. */
  readonly paginationField: string | undefined;
  /** Only such a parameter says where a record is put. A server may ignore one in the query. */
  isInPath(name: string): boolean;
}
