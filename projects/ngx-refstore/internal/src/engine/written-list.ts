import { type Fields, isRecord } from '../values/fields';
import type { Id } from '../values/id';

/** A Collection's list: references in an array, or by key for `Values`. */
export type ListItems = readonly unknown[] | Fields;

/** One of a Collection's lists, as a payload gave it or as the cache holds it. It is plain data. */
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
  /** The last record that it stood in. */
  readonly owner?: readonly [table: string, id: Id];
  /** The size of the whole result, where an envelope declares it. It follows the writes. */
  readonly total?: number;
  readonly signs: ListSigns;
}

/** What a list's request and answer showed, beyond its parameters and rows. */
export interface ListSigns {
  /** It was `null`, or not there. */
  readonly isAbsent?: boolean;
  /** Its request had arguments that its parameters leave out. */
  readonly isVague?: boolean;
  /** Its endpoint has a `paginationField`. `page` is that parameter's value. */
  readonly canGrow?: boolean;
  readonly page?: unknown;
  /** It asks, or may ask, for a page after the first. */
  readonly isLater?: boolean;
  /** It was put together from pages, which the server gave at different moments. */
  readonly isGrown?: boolean;
  /** It came with other fields or headers, and so may be a part of the result. */
  readonly isWrapped?: boolean;
  /** Its total equalled its length. */
  readonly isComplete?: boolean;
  /** The server has shown that it pages. `size` is the length of a page, if the answer says it. */
  readonly isLimited?: boolean;
  readonly size?: number;
  /** The most rows that one answer has had. */
  readonly longest?: number;
  /** The parameters that a row has differed from, and which are therefore no equalities. */
  readonly unmet?: readonly string[];
  /** The fields that its rows came with. */
  readonly fields?: readonly string[];
}

/** Tells references apart as the tables do: `1` is `'1'`, and two kinds may have the same id. */
export function referenceKey(reference: unknown): string {
  return isRecord(reference) ? JSON.stringify([reference['schema'], String(reference['id'])]) : String(reference);
}

export function listId({ table, key }: Pick<WrittenList, 'table' | 'key'>): string {
  return `${table} ${key}`;
}

export function recordId(table: string, id: Id): string {
  return `${table} ${id}`;
}

export function lengthOf(items: ListItems): number {
  return Array.isArray(items) ? items.length : Object.keys(items).length;
}
