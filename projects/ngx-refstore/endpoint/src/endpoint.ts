import { invalidArgument, stableJson, uniqueName } from 'ngx-refstore/internal';
import type { Normalized, Schema } from 'ngx-refstore/schema';
import type { Observable } from 'rxjs';
import type { DataType, RunContext } from './any-endpoint';
import { Callable } from './callable';
import { checkDurations } from './check-durations';
import type { CacheOptions, EndpointOptions } from './endpoint-options';
import { firstValue } from './first-value';
import { sharingTestKey } from './sharing-test-key';
import { validateResponse } from './validate-response';

/** Sends a request. `this.signal` aborts when the cache no longer needs the answer. */
export type FetchFunction<Args extends readonly unknown[], Raw> = (
  this: { readonly signal: AbortSignal },
  ...args: Args
) => PromiseLike<Raw> | Observable<Raw>;

// Only an interface can say that instances are callable.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Endpoint<Args, Raw, S, SideEffect, Response> extends CacheOptions<
  Args,
  S extends undefined ? Response : Normalized<S>
> {
  /** Sends the request, without the cache. */
  (...args: Args): Promise<Response>;
  /** The same as calling it. */
  fetch(...args: Args): Promise<Response>;
}

/** Describes a request to the cache: any function that gives a Promise or an Observable, whose first value counts. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Endpoint<
  Args extends readonly unknown[],
  Raw,
  const S extends Schema | undefined = undefined,
  SideEffect extends boolean = false,
  Response = Raw,
> extends Callable {
  /** The `name` option, or else one that no other endpoint has. */
  declare readonly name: string;
  declare readonly schema: S;
  declare readonly sideEffect: SideEffect;
  /** Not public API. */
  declare readonly ɵtypes: { args: Args; response: Response; data: DataType<Response, S> };

  readonly #fetch: FetchFunction<Args, Raw>;
  readonly #options: EndpointOptions<Args, Response, S, SideEffect>;

  constructor(fetch: FetchFunction<Args, Raw>, options: EndpointOptions<Args, Response, S, SideEffect> = {}) {
    super();
    const name = options.name ?? uniqueName('(endpoint)');
    if (typeof fetch !== 'function') throw invalidArgument(name, 'its function', fetch, 'a function');
    checkDurations(name, options);
    this.#fetch = fetch;
    this.#options = options;
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    Object.assign(this, { sideEffect: false }, Object.fromEntries(given), { name });
    // So that it can be passed on alone, as in `{ testKey: getUser.testKey }`.
    this.testKey = this.testKey.bind(this);
  }

  /** Which entry of the cache a call stands for. */
  key(...args: Args): string {
    const given = [...args];
    while (given.length && given[given.length - 1] === undefined) given.pop();
    try {
      return `${this.name} ${stableJson(given, this.name)}`;
    } catch (error) {
      // Nothing is looked up by a mutation's key, so it may take a file.
      if (this.sideEffect) return `${this.name} […]`;
      throw error;
    }
  }

  /** Whether a key is this endpoint's. */
  testKey(key: string): boolean {
    return key.startsWith(`${this.name} [`);
  }

  /** Makes a copy with these options changed. `fetch` replaces the function. */
  extend<
    NewArgs extends readonly unknown[] = Args,
    NewRaw = Raw,
    const NewS extends Schema | undefined = S,
    NewSideEffect extends boolean = SideEffect,
    NewResponse = [NewRaw, Raw] extends [Raw, NewRaw] ? Response : NewRaw,
  >(
    options: EndpointOptions<NewArgs, NewResponse, NewS, NewSideEffect> & { fetch?: FetchFunction<NewArgs, NewRaw> },
  ): Endpoint<NewArgs, NewRaw, NewS, NewSideEffect, NewResponse> {
    const { fetch = this.#fetch, ...changes } = options;
    const copy = Reflect.construct(Endpoint, [fetch, { ...this.#options, ...changes }], this.constructor);
    return this.#options.key ? sharingTestKey(copy, this, changes) : copy;
  }

  /** Not public API. `answer` stands in for the function, in tests. */
  async ɵrun(args: readonly unknown[], { signal, inContext }: RunContext, answer?: () => unknown): Promise<Response> {
    const self: { signal: AbortSignal } = Object.create(this, { signal: { value: signal } });
    const send = answer ?? (() => this.#fetch.call(self, ...(args as Args)));
    const raw = await inContext(() => firstValue(send(), signal, this.name));
    const { validate } = this.#options;
    return validate ? validateResponse(validate, raw, this.name) : (raw as Response);
  }
}
