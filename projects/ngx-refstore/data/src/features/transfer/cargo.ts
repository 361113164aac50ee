import type { StateKey } from '@angular/core';
import type { Fields, Id, WrittenList } from 'ngx-refstore/internal';
import type { WriteMeta } from '../../records/tables/field-ages';
import type { StoredResult } from '../../records/tables/tables';
import type { Answer } from '../../responses/entries/entry-events';
import type { Page } from '../pages/page-end';
import type { PageEnd } from '../pages/page-trail';

/** What `makeStateKey` does, without a call that would keep this module in every bundle. */
export const CARGO_KEY = 'ngx-refstore' as StateKey<unknown[] | undefined>;

/** One response, apart from its records and lists. */
export interface CarriedEntry extends Answer {
  readonly result: StoredResult;
  /** The key and the arguments of each page after the first. */
  readonly pages: readonly (readonly [string, Omit<Page, 'endpoint'>])[];
  readonly end: PageEnd | undefined;
}

/** The cache as it goes into a server-rendered page: normalized, so each record is there once. */
export interface Cargo {
  /** The server's clock. Times count only as distances from this. */
  readonly now: number;
  readonly metas: readonly WriteMeta[];
  /** By table, in columns. `null` is a deleted record. */
  readonly entities: readonly (readonly [
    name: string,
    ids: readonly Id[],
    records: readonly (Fields | null)[],
    metas: readonly (WriteMeta | undefined)[],
  ])[];
  readonly lists: readonly WrittenList[];
  readonly entries: Map<string, CarriedEntry>;
}
