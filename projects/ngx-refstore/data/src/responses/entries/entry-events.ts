import type { WriteMeta } from '../../records/tables/field-ages';
import type { AnswerShape } from '../../records/writing/answer-shape';
import type { Entry } from './entry';

/** What came with an entry's stored result. Features may keep more under this object, which goes with that result. */
export interface Answer {
  meta: WriteMeta;
  /** The `listId`s of the Collections' lists in the result. */
  readonly lists: ReadonlySet<string>;
  /** Of the responses that it came in. */
  readonly shapes: AnswerShape[];
}

export interface Failure {
  readonly error: unknown;
  /** Data that is there stays on show. */
  readonly isSoft: boolean;
  readonly expiresAt: number;
}

/** A write that has left an entry unsure. */
export interface Cause {
  readonly tick: number;
  /** The entities that it wrote. */
  readonly tables: Iterable<string>;
  /** It is a pushed message, and those can come at any rate. */
  readonly isPushed?: boolean;
  /** It has changed more than it tells, so the answers of earlier writes may be out of date. */
  readonly isVague?: boolean;
}

/** How a read is to be sent. */
export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** An answer to a request that began before this tick will not do. */
  readonly joinsAfter?: number;
  /** The application is stable without its answer. */
  readonly isBackground?: boolean;
  /** It follows a write, and nobody has asked for it: if it fails, what is on show stays. */
  readonly isQuiet?: boolean;
  readonly isPoll?: boolean;
}

/** A reader's stay with one entry. */
export interface Visit {
  readonly entry: Entry;
  /** What was demanded before this tick concerns it only if that has left the entry stale. */
  readonly beganAt: number;
  /** The tick since which it wants a request to have begun: its start if the entry was stale then, else 0. */
  readonly wantedAt: number;
  hadValue: boolean;
}

/** What a reader is to show. An error without a failure means that a record, or the whole response, is missing. */
export type EntryStatus =
  | { readonly status: 'loading'; readonly value: undefined }
  | { readonly status: 'reloading' | 'resolved'; readonly value: unknown }
  | { readonly status: 'error'; readonly failure: { readonly error: unknown } | 'missing' | undefined };
