import type { Id, ListScope, Refetch } from 'ngx-refstore/internal';
import type { Denormalized, Schema } from 'ngx-refstore/schema';
import type { Observable } from 'rxjs';
import type { AnswerNotes, KnownRecords } from './answer-notes';
import type { CacheOptions } from './endpoint-options';

/** `HttpClient.request`, without the name of Angular. It gives the response that ends the request. */
export type HttpTransport = (
  url: string,
  init: Omit<RequestInit, 'body' | 'headers'> & { body: unknown; headers: Record<string, string> },
  responseType: 'json' | 'text' | 'blob' | 'arraybuffer',
  wire: Wire,
) => Observable<unknown>;

/** What a transport and its caller tell each other while one request is under way. */
export interface Wire {
  /** Hears of an `HttpResponse` that an interceptor gives before the server's. */
  early(answer: unknown): void;
  decode(bytes: ArrayBuffer, contentType: string | null): string;
  /** The URL as the interceptors left it. */
  url?: string;
  /** What the backend failed with. Any other failure is an interceptor's. */
  failure?: unknown;
}

type HeaderReader = Pick<Headers, 'get'> & { getAll?(name: string): string[] | null };

/** On a server: decides whether an answer may go into the page. There is no request if none was seen to leave. */
export type AnswerJudge = (
  request:
    | (Pick<RequestInit, 'method' | 'credentials' | 'cache'> & { headers: HeaderReader; withCredentials?: boolean })
    | undefined,
  answer: { readonly headers?: HeaderReader },
) => void;

/** What a REST endpoint tells the cache beyond the options of any endpoint. */
export interface RestTraits {
  /** What the Collections in its schema are to make of a call. */
  listScope(args: readonly unknown[]): ListScope;
  /** An argument of a list that filters nothing. */
  readonly paginationField: string | undefined;
  /** For `getPage`: the call of the list that the page belongs to. */
  listOf(args: readonly unknown[]): { endpoint: AnyEndpoint; args: readonly unknown[] } | undefined;
  /** Names the record that a mutation changes. Mutations with the same name go out one after another. */
  recordOf(args: readonly unknown[]): { readonly name: string; readonly id?: Id } | undefined;
  /** The value of `paginationField` for the page after this one, `null` at the end, or `undefined` without `nextPage`. */
  nextPage(page: unknown, args: readonly unknown[]): unknown;
  /** The parameter that stands where another prefix and path have their last, if its own start as those do. */
  parameterAt(address: string): string | undefined;
  /** What its resource says. */
  readonly refetch: Refetch | undefined;
  /** `false` if trying again is of no use, or the wait that the server asked for. */
  retryAfter(error: unknown): number | false | undefined;
}

/** What the cache gives a request that it runs. */
export interface RunContext {
  readonly signal: AbortSignal;
  /** Calls a function in the root injection context. */
  inContext<R>(run: () => R): R;
  /** Sends through `HttpClient`. Without it, the global `fetch` is used. */
  readonly http?: HttpTransport;
  /** For the request to fill in. */
  readonly notes?: AnswerNotes;
  readonly known?: KnownRecords;
  /** For a request that is sent past `http`. */
  readonly judge?: AnswerJudge;
}

/** An endpoint of any arguments and response, as the cache and managers see it. */
export interface AnyEndpoint extends CacheOptions<readonly unknown[], unknown> {
  readonly name: string;
  readonly schema?: Schema;
  readonly sideEffect: boolean;
  key(...args: readonly unknown[]): string;
  testKey(key: string): boolean;
  /** Not public API. */
  ɵrun(args: readonly unknown[], context: RunContext, answer?: () => unknown): Promise<unknown>;
  /** Not public API. */
  readonly ɵrest?: RestTraits;
  /** Not public API. */
  readonly ɵtypes: { args: readonly unknown[]; response: unknown; data: unknown };
}

/** An endpoint without a side effect. */
export interface ReadEndpoint extends AnyEndpoint {
  readonly sideEffect: false;
}

/** The arguments that an endpoint takes. */
export type ArgsOf<E extends AnyEndpoint> = E['ɵtypes']['args'];

/** What calling an endpoint directly gives. */
export type ResponseOf<E extends AnyEndpoint> = E['ɵtypes']['response'];

/** What reading an endpoint from the cache gives: its response, through its schema. */
export type DataOf<E extends AnyEndpoint> = E['ɵtypes']['data'];

/** The schema says the type, but for `null`, and the other keys of an envelope, which pass through. */
export type DataType<Response, S> = S extends undefined
  ? Response
  : S extends { ɵnode: object } | readonly unknown[]
    ? Denormalized<S> | Extract<Response, null>
    : Envelope<Response, Denormalized<S>>;

type Envelope<Response, Described> = unknown extends Response
  ? Described
  : Response extends object
    ? Flattened<Omit<Response, keyof Described> & Described>
    : Response;

type Flattened<T> = { [Key in keyof T]: T[Key] };
