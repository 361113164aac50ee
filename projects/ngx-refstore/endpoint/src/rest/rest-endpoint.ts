import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  ensure,
  type Fields,
  invalidArgument,
  isRecord,
  type Refetch,
  RefstoreError,
  stableJson,
  type Untyped,
} from 'ngx-refstore/internal';
import type { Normalized } from 'ngx-refstore/schema';
import type { RestTraits, RunContext } from '../any-endpoint';
import { Callable } from '../callable';
import { checkDurations } from '../check-durations';
import type { CacheOptions } from '../endpoint-options';
import { sharingTestKey } from '../sharing-test-key';
import { findCollection } from './find-collection';
import { NetworkError, retryAfter } from './network-error';
import { queryString } from './query-string';
import { isForm, withBody } from './request-init';
import { readBody, type ResponseType } from './response-body';
import { isRestKey, restKey } from './rest-key';
import { parameterAt, restPath } from './rest-path';
import type {
  CollectionIn,
  GivenArgs,
  Inferring,
  MemberOptions,
  Merged,
  NoOthers,
  RestArgs,
  RestChanges,
  RestData,
  RestGenerics,
  RestMethod,
  RestOptions,
  RestRequestInit,
  RestResponse,
  SchemaOf,
  SideEffectOf,
} from './rest-types';
import { type InternalOptions, runRequest } from './run-request';
import { sendRequest } from './send-request';
import { withFixedOptions } from './with-fixed-options';

/** A derived member, which only an endpoint with a Collection has. */
type Member<O, Name, Method, Path = O extends { path: infer Own } ? Own : string> = [
  CollectionIn<SchemaOf<O>>,
] extends [never]
  ? undefined
  : RestEndpoint<MemberOptions<O, Name, Method, Path>>;

type ItemPath<O> = O extends { ɵitemPath: infer Path } ? Path : O extends { path: infer Path } ? Path : string;

type PageMember<O> = O extends { path: string; paginationField: infer Field extends string }
  ? RestEndpoint<
      Omit<O, 'searchParams' | 'path'> & {
        path: O['path'];
        searchParams: (O extends { searchParams: infer Search extends object } ? Search : unknown) &
          Record<Field, string | number>;
      }
    >
  : undefined;

// Only an interface can say that instances are callable.
export interface RestEndpoint<O> extends Omit<CacheOptions<Untyped[], Normalized<SchemaOf<O>>>, 'errorPolicy'> {
  /** Sends the request through the global `fetch`, with no injection, interceptors or cache. */
  (...args: RestArgs<O>): Promise<RestResponse<O>>;
  /** The same as calling it. */
  fetch(...args: RestArgs<O>): Promise<RestResponse<O>>;
  /** The value of `paginationField` for the page after this one, or `null` at the end. */
  nextPage?(page: Untyped, ...args: Untyped[]): string | number | null | undefined;
}

/**
 * Describes a request to a REST API. Run by the cache, it goes through `HttpClient`, and each hook starts in the root
 * injection context. An option beats a subclass's field or method of the same name.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class RestEndpoint<const O extends RestGenerics = RestGenerics> extends Callable {
  /** The `name` option, or else the method and the path. */
  declare readonly name: string;
  declare readonly path: string;
  declare readonly urlPrefix: string;
  declare readonly method: RestMethod;
  declare readonly sideEffect: SideEffectOf<O>;
  declare readonly schema: SchemaOf<O> & RestGenerics['schema'];
  declare readonly requestInit?: RestRequestInit;
  declare readonly responseType?: ResponseType;
  declare readonly paginationField?: string;
  declare readonly validate?: StandardSchemaV1;
  /** Not public API. */
  declare readonly ɵtypes: {
    args: RestArgs<O>;
    response: RestResponse<O>;
    data: RestData<O>;
    options: O;
    given: GivenArgs<O>;
  };

  readonly #options: RestGenerics & InternalOptions & { readonly refetch?: Refetch };
  readonly #members = new Map<string, unknown>();
  #traits: RestTraits | undefined;

  constructor(options: Inferring<O> & RestOptions<NoInfer<O>> & NoInfer<NoOthers<O>>) {
    super((self) => withFixedOptions(self, { ...options }, defaultOf));
    this.#options = { ...options };
    const { path } = this.#options;
    if (typeof path !== 'string') throw invalidArgument('RestEndpoint', 'path', path, 'text');
    restPath(path);
    checkDurations(this.name, options);
    // So that it can be passed on alone, as in `{ testKey: getTask.testKey }`.
    this.testKey = this.testKey.bind(this);
  }

  /** The prefix, the path, and as the query the parameters that the path does not name. */
  url(params: object = {}): string {
    const { pathname, search } = restPath(this.path).fill(params as Fields);
    const query = this.searchToString(search);
    return `${this.#prefix}${pathname}${query && `?${query}`}`;
  }

  /** The method and the URL, and also the `name` if there is one, and a read's body. */
  key(...args: readonly unknown[]): string {
    const { params, body } = this.#split(args);
    const json =
      this.sideEffect || body === undefined ? undefined : stableJson(isForm(body) ? String(body) : body, this.name);
    return restKey(this.method, this.url(params), this.#givenName, json);
  }

  /** Whether a key is this endpoint's. */
  testKey(key: string): boolean {
    return isRestKey(key, this.method, this.#prefix, this.path, this.#givenName);
  }

  /** Sorted; `undefined` and `null` are left out, an array repeats its key, and a Date is ISO. */
  searchToString(params: Record<string, Untyped>): string {
    return queryString(params);
  }

  /** Runs after `getRequestInit`, and may be asynchronous. */
  getHeaders(headers: Record<string, string>): HeadersInit | Promise<HeadersInit> {
    return headers;
  }

  /** Objects, arrays and entities go as JSON; FormData, Blob, URLSearchParams, HttpParams and text as they are. */
  getRequestInit(body: unknown): RestRequestInit {
    return withBody({ ...this.requestInit, method: this.method }, body);
  }

  /** Throws a `NetworkError` outside 2xx. To send another request through HttpClient, pass on a copy of `init`. */
  fetchResponse(url: string, init: RestRequestInit): Promise<Response> {
    return sendRequest(url, init, this.responseType ?? (overrides(this, 'parseResponse') ? 'arraybuffer' : 'json'));
  }

  /** JSON, unless `responseType` says otherwise. 204 or an empty body is `null`. */
  parseResponse(response: Response): unknown {
    return readBody(response, this.responseType ?? 'json');
  }

  /** The place to unwrap an envelope. */
  process(value: Untyped, ..._args: readonly unknown[]): unknown {
    return value;
  }

  /** Soft for no connection, 304 and 5xx: cached data stays on show. */
  errorPolicy(error: unknown): 'soft' | 'hard' | undefined {
    return error instanceof NetworkError && ([0, 304].includes(error.status) || error.status >= 500)
      ? 'soft'
      : undefined;
  }

  /** Makes a copy of the same class, with these options changed. */
  extend<const Changes extends RestChanges>(
    changes: Inferring<Changes> & RestOptions<NoInfer<Merged<O, Changes>>> & NoInfer<NoOthers<Changes>>,
  ): RestEndpoint<Merged<O, Changes> & { path: string }> & Omit<this, keyof RestEndpoint> {
    // Another path reads something else, so the record that answers this one does not answer that.
    const isElsewhere = changes.path !== undefined && changes.path !== this.path;
    const copy = Reflect.construct(this.constructor, [
      { ...this.#options, ...(isElsewhere && { lookup: undefined }), ...changes },
    ]);
    return sharingTestKey(copy, this, changes);
  }

  /** POSTs a record, and adds it at the end of the lists whose filters it meets. */
  get push(): Member<O, 'push', 'POST'> {
    return this.#edit('push', 'POST');
  }

  /** The same, at the start. */
  get unshift(): Member<O, 'unshift', 'POST'> {
    return this.#edit('unshift', 'POST');
  }

  /** POSTs records by key, for a Collection of `Values`. */
  get assign(): Member<O, 'assign', 'POST'> {
    return this.#edit('assign', 'POST');
  }

  /** PATCHes a record, and takes it out of the lists whose filters it meets. */
  get remove(): Member<O, 'remove', 'PATCH', ItemPath<O>> {
    return this.#edit('remove', 'PATCH');
  }

  /** PATCHes a record, which leaves the lists that it no longer meets and joins those that it now does. */
  get move(): Member<O, 'move', 'PATCH', ItemPath<O>> {
    return this.#edit('move', 'PATCH');
  }

  /** Fetches the page that `paginationField` names, and appends it to the list that has the other arguments. */
  get getPage(): PageMember<O> {
    const canPage = this.paginationField && findCollection(this.schema);
    return this.#member('getPage', canPage && { ɵlist: this, name: `${this.name} page`, pollFrequency: undefined });
  }

  /** Not public API. */
  get ɵrest(): RestTraits {
    return (this.#traits ??= this.#makeTraits());
  }

  /** Not public API. `answer` stands in for the server, in tests. */
  async ɵrun(args: readonly unknown[], context: RunContext, answer?: () => unknown): Promise<unknown> {
    // The hooks' types are the user's; here they are all unknown.
    const call = {
      args,
      ...this.#split(args),
      hasOwnParser: overrides(this, 'parseResponse'),
      hasOwnSender: overrides(this, 'fetchResponse'),
      address: () => this.#prefix + this.path,
    };
    return runRequest(this as unknown as RestEndpoint, call, this.#options, context, answer);
  }

  #makeTraits(): RestTraits {
    const { paginationField } = this;
    const { ɵlist: list, ɵrecordOf: recordOf } = this.#options;
    const listOf: RestTraits['listOf'] = ([first, ...rest]) => {
      if (!list || !paginationField) return undefined;
      const { [paginationField]: page, ...others } = isRecord(first) ? first : ({} as Fields);
      if (page !== undefined && page !== null) return { endpoint: list, args: [others, ...rest] };
      throw new RefstoreError('INVALID_PARAMETER', `${this.name}: the parameter "${paginationField}" is missing.`);
    };
    const isInPath = (name: string): boolean => restPath(this.path).parameters.some((each) => each.name === name);
    return {
      paginationField,
      retryAfter,
      listOf,
      refetch: this.#options.refetch,
      parameterAt: (address) => parameterAt(this.#prefix + this.path, address),
      nextPage: (page, [params = {}, ...rest]) => this.nextPage && (this.nextPage(page, params, ...rest) ?? null),
      recordOf: (args) => {
        const { params, body } = this.#split(args);
        return recordOf?.(params, body);
      },
      listScope: (given) => {
        const args = listOf(given)?.args ?? given;
        // Two searches by POST are two lists.
        const isSearch = args.length > 1 && !this.sideEffect;
        return { args: isSearch ? [Object.assign({}, ...args), ...args.slice(1)] : args, paginationField, isInPath };
      },
    };
  }

  get #prefix(): string {
    const { path, urlPrefix } = this;
    if (path.startsWith('/')) return urlPrefix.replace(/\/$/, '');
    // Joined to a bare origin, the path would name another host.
    return /^(\w+:)?\/\/[^/]+$/.test(urlPrefix) && !/^(\{\/|$)/.test(path) ? `${urlPrefix}/` : urlPrefix;
  }

  get #givenName(): string | undefined {
    return Object.getOwnPropertyDescriptor(this, 'name')?.value;
  }

  #split(args: readonly unknown[]): { params: Fields; body: unknown } {
    const hasBody = 'body' in this.#options ? this.#options.body !== undefined : /^P/.test(this.method);
    const [params = {}, body] = hasBody && args.length < 2 ? [{}, args[0]] : [args[0], hasBody ? args[1] : undefined];
    if (!isRecord(params)) throw invalidArgument(this.name, 'the first argument', params, 'an object of parameters');
    return { params, body };
  }

  #edit<M>(name: 'push' | 'unshift' | 'assign' | 'remove' | 'move', method: RestMethod): M {
    const schema = findCollection(this.schema)?.[name];
    // These describe the list's response, or how to read it, and say nothing of one record's.
    const listOnly = {
      validate: undefined,
      update: undefined,
      getOptimisticResponse: undefined,
      paginationField: undefined,
      nextPage: undefined,
    };
    return this.#member(name, schema && { ...listOnly, method, schema, sideEffect: true, body: {} });
  }

  #member<M>(name: string, options: object | '' | undefined): M {
    const create = (): unknown => this.extend({ ...options, ...this.#options.ɵmembers?.[name] } as never);
    return (options ? ensure(this.#members, name, create) : undefined) as M;
  }
}

/** Outside the class: naming it in its own body can compile to an alias, which keeps it in every app's bundle. */
function overrides(endpoint: object, method: 'fetchResponse' | 'parseResponse'): boolean {
  return (endpoint as RestEndpoint)[method] !== RestEndpoint.prototype[method];
}

/** Worked out when asked, because a subclass's fields are not there yet when the constructor runs. */
function defaultOf(endpoint: object, option: string | symbol): unknown {
  const self = endpoint as RestEndpoint;
  if (option === 'urlPrefix') return '';
  if (option === 'method') return 'GET';
  if (option === 'sideEffect') return self.method !== 'GET' && self.method !== 'HEAD';
  return option === 'name' ? `${self.method} ${self.path}` : undefined;
}
