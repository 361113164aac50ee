import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Untyped } from 'ngx-refstore/internal';
import type { Denormalized, Normalized, Schema } from 'ngx-refstore/schema';
import type { DataType } from '../any-endpoint';
import type { CacheOptions } from '../endpoint-options';
import type { PathParams } from './path-params';
import type { ResponseType } from './response-body';

export type RestMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** The options of `fetch`, and two of `HttpClient`'s. */
export interface RestRequestInit extends RequestInit {
  /** An `HttpContext`, for interceptors. */
  context?: { has(token: never): boolean; keys(): Iterable<unknown> };
  /** After this many ms the request fails, as it does with no connection. */
  timeout?: number;
}

/** The options of a `RestEndpoint` that its types are worked out from. */
export interface RestGenerics {
  /** In the syntax of path-to-regexp: `/users/:id`, `{/:optional}`, `*rest`. */
  readonly path: string;
  /** Default: GET. */
  readonly method?: RestMethod;
  /** Without one, the response is cached as it came. */
  readonly schema?: Schema;
  /** Default: `true` unless the method is GET or HEAD. `false` marks a search by POST. */
  readonly sideEffect?: boolean;
  /** Only carries the type of the query's parameters: `{} as { q?: string }`. */
  readonly searchParams?: unknown;
  /** Only carries the body's type. Giving it lets a DELETE have a body, and `undefined` a POST have none. */
  readonly body?: unknown;
  /** Only carries the type of the response, or with a schema that of an envelope's other fields: `{} as Stats`. */
  readonly response?: unknown;
  /** The parameter that `getPage` turns pages with. */
  readonly paginationField?: string;
  /** Default: `'json'`, or bytes if `parseResponse` is overridden. */
  readonly responseType?: ResponseType;
}

/** Without `object`, changes that have none of these options would fail the check for weak types, and lose their type. */
export type RestChanges = Partial<RestGenerics> & object;

/** The other options of a `RestEndpoint`. A subclass can give each as a field or a method. */
export interface RestOptions<O = RestGenerics> extends CacheOptions<HookArgs<O>, Normalized<SchemaOf<O>>, HookData<O>> {
  /** Names the endpoint in tools, and keeps its entries apart from those of others with the same URL. */
  readonly name?: string;
  /** Goes before the path: a host, or `/api`. */
  readonly urlPrefix?: string;
  /** Options for every request, as `fetch` takes them, and `context` and `timeout`. */
  readonly requestInit?: RestRequestInit;
  /** A Standard Schema that the processed response must pass. Its output is what is stored. */
  readonly validate?: StandardSchemaV1;
  url?(params: ParamsOf<O>): string;
  key?(...args: HookArgs<O>): string;
  testKey?(key: string): boolean;
  searchToString?(params: Record<string, Untyped>): string;
  getHeaders?(headers: Record<string, string>): HeadersInit | Promise<HeadersInit>;
  getRequestInit?(body: Untyped): RestRequestInit;
  fetchResponse?(url: string, init: RestRequestInit): Promise<Response>;
  parseResponse?(response: Response): unknown;
  process?(value: Untyped, ...args: HookArgs<O>): unknown;
  /** Given one page's response and arguments: the value of `paginationField` for the next page, or `null` at the end. */
  nextPage?(page: PageOf<O>, ...args: Required<HookArgs<O>>): string | number | null | undefined;
}

/** What a callback is told of a response. It must not depend on other callbacks, whose types are not known yet. */
type HookData<O> =
  SchemaOf<O> extends undefined ? (O extends { response: infer R } ? R : Untyped) : Denormalized<SchemaOf<O>>;

/** An envelope has fields that its schema does not name. */
export type PageOf<O> = Json<HookData<O>> & (O extends { response: infer R } ? R : Record<string, Untyped>);

/** Lets `O` be inferred from options that also hold callbacks whose parameters depend on it. */
export type Inferring<O> = { [Key in keyof O]: O[Key] };

/** `O` is inferred from the options, so it would take in a misspelt one too. */
export type NoOthers<O, Known = never> = Partial<
  Record<Exclude<keyof O, keyof RestGenerics | keyof RestOptions | Known>, { ɵerror: 'There is no such option.' }>
>;

export type Merged<O, Changes> = Flat<Omit<O, keyof Changes> & Changes>;
export type Flat<T> = { -readonly [Key in keyof T]: T[Key] } & unknown;

export type SchemaOf<O> = O extends { schema: infer S } ? S : undefined;

/** The parameters of the path and the query. */
export type ParamsOf<O> = Flat<
  (O extends { path: infer Path extends string } ? PathParams<Path> : unknown) &
    (O extends { searchParams: infer Search } ? (Search extends undefined ? unknown : Search) : unknown) &
    (O extends { paginationField: infer Field extends string } ? Partial<Record<Field, string | number>> : unknown)
>;

/** With no parameters at all, `{}` would take any. */
type Strict<Params> = [keyof Params] extends [never] ? Record<string, never> : Params;

/** The arguments of a call: `(params?)`, or with a body `(body)` or `(params, body)`. A query parameter may be `null`. */
export type RestArgs<O> = GivenArgs<
  O extends { searchParams: infer Search extends object } ? Merged<O, { searchParams: OrNull<Search> }> : O
>;

type OrNull<Search> = { [Key in keyof Search]: Search[Key] | null };

/** The same, as they are declared, and as callbacks get them. */
export type GivenArgs<O> = O extends { path: infer Path }
  ? string extends Path
    ? Untyped[]
    : ArgsFor<Strict<ParamsOf<O>>, BodyOf<O>>
  : Untyped[];

type ArgsFor<Params, Body> = [Body] extends [never]
  ? Record<string, never> extends Params
    ? [params?: Params]
    : [params: Params]
  : [Params] extends [Record<string, never>]
    ? [body: Body]
    : Record<string, never> extends Params
      ? [body: Body] | [params: Params, body: Body]
      : [params: Params, body: Body];

/** The same as one list, since a callback cannot take fewer arguments than a choice of lists has. */
type HookArgs<O> = AsOneList<GivenArgs<O>>;
type AsOneList<Args extends unknown[]> = number extends Args['length']
  ? Args
  : 1 | 2 extends Args['length']
    ? [paramsOrBody: Args[0], body?: Extract<Args, { length: 2 }>[1]]
    : Args;

type BodyOf<O> = O extends { body: infer Body }
  ? [Body] extends [undefined]
    ? never
    : Body
  : O extends { method: 'POST' | 'PUT' | 'PATCH' }
    ? object | string
    : never;

export type SideEffectOf<O> = O extends { sideEffect: infer Given extends boolean }
  ? Given
  : O extends { method: infer Method }
    ? Method extends 'GET' | 'HEAD'
      ? false
      : true
    : false;

/** What `validate`, `response`, `process` or `responseType` says of the response. */
type Declared<O> = O extends { validate: StandardSchemaV1<unknown, infer Output> }
  ? Output
  : O extends { response: infer Response }
    ? Response & (SchemaOf<O> extends undefined ? unknown : Json<Denormalized<SchemaOf<O>>>)
    : O extends { process(...args: never): infer Result }
      ? KnownOr<Awaited<Result>>
      : O extends { parseResponse(...args: never): infer Result }
        ? KnownOr<Awaited<Result>>
        : O extends { responseType: infer Type extends ResponseType }
          ? { json: unknown; text: string; blob: Blob; arraybuffer: ArrayBuffer }[Type]
          : unknown;

type KnownOr<T> = unknown extends T ? unknown : T;

/** What a direct call gives: plain data, where the cache would give instances. */
export type RestResponse<O> =
  unknown extends Declared<O>
    ? SchemaOf<O> extends undefined
      ? unknown
      : Json<Denormalized<SchemaOf<O>>>
    : Declared<O>;

export type RestData<O> = DataType<Declared<O>, SchemaOf<O>>;

/** The data of a value, as JSON carries it. */
type Json<T> = T extends Date
  ? string
  : T extends readonly (infer Item)[]
    ? Json<Item>[]
    : T extends object
      ? { [Key in keyof T as T[Key] extends (...args: never) => unknown ? never : Key]: Json<T[Key]> }
      : T;

/** The fields of a record that can be sent: any of them, and an id in place of a nested record. */
export type RecordBody<T> = {
  -readonly [Key in keyof T as T[Key] extends (...args: never) => unknown ? never : Key]?: Sendable<T[Key]>;
};

type Sendable<T> = T extends Date
  ? Date | string
  : T extends readonly (infer Item)[]
    ? readonly Sendable<Item>[]
    : T extends object
      ? RecordBody<T> | string | number
      : T;

/** The Collection in a schema, at any depth of envelope. */
export type CollectionIn<S> = S extends { push: { ɵnode: object } }
  ? S
  : S extends { ɵlike: infer Inner }
    ? CollectionIn<Inner>
    : S extends { ɵnode: object } | readonly unknown[]
      ? never
      : S extends object
        ? CollectionIn<S[keyof S]>
        : never;

type EditOf<O, Name> = CollectionIn<SchemaOf<O>>[Name & keyof CollectionIn<SchemaOf<O>>];

/** The options of a derived member. */
export interface MemberOptions<O, Name, Method, Path = O extends { path: infer Own } ? Own : string> {
  path: Path & string;
  method: Method & RestMethod;
  schema: EditOf<O, Name> & Schema;
  searchParams: O extends { searchParams: infer Search } ? Partial<Search> : undefined;
  body: BodyFor<Denormalized<EditOf<O, Name>>>;
}

export type BodyFor<T> = (unknown extends T ? object : RecordBody<T>) | FormData;
