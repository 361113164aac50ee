import { InjectionToken } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import type { Id } from 'ngx-refstore/internal';
import type { ConfirmedWrite } from '../../records/records';
import type { Draft } from '../../records/tables/draft';
import type { ShapeWriting } from '../../records/writing/answer-shape';
import type { AppliedWrite, Write } from '../../records/writing/apply-write';
import type { DataAction, FetchAction, RequestNotes, SetResponseAction } from '../calls/data-action';
import type { Entry } from './entry';

/** A confirmed write, and what it is the response to, if anything. */
export interface ResponseWrite extends ConfirmedWrite {
  readonly call?: { readonly endpoint: AnyEndpoint; readonly key: string; readonly notes?: RequestNotes };
}

/** A request under way. */
export interface Turn {
  readonly action: FetchAction;
  readonly settled: Promise<void>;
}

/** The requests that must end before one is sent, and before its answer is stored. */
export interface Waits {
  readonly beforeSending?: readonly Turn[];
  readonly beforeLanding?: readonly Turn[];
}

/** The response to a read, normalized and about to be stored. */
export interface IncomingRead {
  readonly entry: Entry;
  readonly action: SetResponseAction;
  readonly writing: ShapeWriting;
  /** Whether it becomes its entry's answer. If not, it only brings its records. */
  readonly isShown: boolean;
  updates: Write['updates'];
}

/** All that the floors know of a feature. The hooks stand in the order in which a request meets them. */
export interface CacheFeature {
  /** A key has been asked about for the first time. */
  entryMade?(entry: Entry): void;
  /** A request is about to join those under way. */
  requested?(action: FetchAction, earlier: Iterable<Turn>): Waits | undefined;
  /** An id for the nth record of a guess that has none. */
  supplyId?(order: number, count: number): Id;
  /** The arguments with the ids that their records have now, or the same array. `watch` is for `Draft.changedIds`. */
  realArgs?(args: readonly unknown[], endpoint?: AnyEndpoint, watch?: (subject: object) => void): readonly unknown[];
  /** May answer a request in its own way, or throw to keep it from being sent. */
  send?(
    action: FetchAction,
    send: (call: FetchAction) => Promise<unknown>,
  ): Promise<Pick<SetResponseAction, 'response' | 'pages'>> | undefined;
  /** May change a read's payload. What it returns is called once that is stored. */
  storing?(read: IncomingRead): (() => void) | undefined;
  /** A write is about to be shown; this must not throw. What it returns is called if a `set` is taken back. */
  committing?(write: ResponseWrite, applied: AppliedWrite, draft: Draft): (() => void) | undefined;
  /** A write has left some responses unsure. */
  unsettled?(): void;
  /** An action has changed the cache. */
  applied?(action: DataAction): void;
  /** Something was written, read or let go of just now. */
  used?(): void;
}

/** Filled by `Cache`, which puts the parts together. */
export const CACHE_FEATURES = /* @__PURE__ */ new InjectionToken<CacheFeature[]>('CACHE_FEATURES', {
  factory: () => [],
});
