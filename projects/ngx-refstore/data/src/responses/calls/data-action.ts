import type { AnyEndpoint, ɵAnswerNotes as AnswerNotes, ɵRunContext as RunContext } from 'ngx-refstore/endpoint';
import type { Schema } from 'ngx-refstore/schema';

/** What those who handle a request tell each other, past the managers. */
export interface RequestNotes extends AnswerNotes {
  /** A read that has to follow before the caller is told. */
  followUp?: Omit<EndpointCall, 'key'>;
  /** Hears what was sent and what came back. */
  judge?: RunContext['judge'];
  readonly upload?: Upload;
  /** The response is an interceptor's, and the server's is still to come. */
  readonly isEarly?: boolean;
  /** The server has answered 304. The response is what is cached. */
  isUnchanged?: boolean;
}

/** Somebody who may want to hear how much of a body has been sent. */
export interface Upload {
  readonly isWatched: boolean;
  report(progress: { loaded: number; total: number | undefined }): void;
}

interface EndpointCall {
  readonly endpoint: AnyEndpoint;
  readonly args: readonly unknown[];
  readonly key: string;
}

/** One caller's wait for an answer. Whichever manager takes on a `fetch` must settle it. */
export interface DataRequest {
  /** When it began, by the cache's counter. */
  readonly order: number;
  /** When it began, by the clock. */
  readonly fetchedAt: number;
  /** A request under way can answer it too, if that one's order is later than this. */
  readonly joinsAfter: number;
  /** Aborts when the caller no longer waits. None for a caller who always does. */
  readonly signal?: AbortSignal;
  /** Call it once `setResponse` has been dispatched with a request: this one, or the one that it joined. */
  resolve(answered?: DataRequest): void;
  reject(error: unknown): void;
  /** Not public API. */
  ɵresult?: { readonly value: unknown };
  /** Not public API. */
  ɵnotes?: RequestNotes;
}

/** Asks for a request to be sent. */
export interface FetchAction extends EndpointCall {
  readonly type: 'fetch';
  readonly request: DataRequest;
}

/** Stores a response. Without a `request`, it counts as newer than all that are under way. */
export interface SetResponseAction extends EndpointCall {
  readonly type: 'setResponse';
  readonly response: unknown;
  /** For a list with pages: the responses for those after the first, in order. */
  readonly pages?: readonly unknown[];
  readonly request?: DataRequest;
}

/** Stores a failure. */
export interface SetErrorAction extends EndpointCall {
  readonly type: 'setError';
  readonly error: unknown;
  readonly request?: DataRequest;
}

/** Writes through a schema. The value may be a function of the previous one. */
export interface SetAction {
  readonly type: 'set';
  readonly schema: Schema;
  readonly args: readonly unknown[];
  readonly value: unknown;
}

/** Every fetch and write. It passes through the managers, and then changes the cache. */
export type DataAction =
  | FetchAction
  | SetResponseAction
  | SetErrorAction
  | SetAction
  | (EndpointCall & { readonly type: 'invalidate' })
  | (EndpointCall & { readonly type: 'subscribe' })
  | (EndpointCall & { readonly type: 'unsubscribe' })
  | { readonly type: 'invalidateAll'; readonly testKey: (key: string) => boolean }
  | { readonly type: 'expireAll'; readonly testKey: (key: string) => boolean }
  | { readonly type: 'reset' };
