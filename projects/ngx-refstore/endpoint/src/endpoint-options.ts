import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Denormalized, Id, Normalized, Schema } from 'ngx-refstore/schema';
import type { Snapshot } from './snapshot';

/** How often to try again, with growing waits; or a function of the nth failure that gives the wait in ms, or `false`. */
export type Retry = number | ((error: unknown, attempt: number) => number | false);

/** An endpoint, or a resource, which stands for all its members. */
export type EndpointGroup = { readonly testKey: (key: string) => boolean } | { readonly getList: object };

/** A method's parameters are compared both ways, which lets any endpoint be an `AnyEndpoint`. */
type Refreshing<Args extends readonly unknown[], Data> = {
  of(result: Data, ...args: Args): readonly EndpointGroup[];
}['of'];

/** How the cache treats an endpoint. */
export interface CacheOptions<Args extends readonly unknown[], Result, Data = unknown> {
  /** The id of the record that this read returns, so that a cached record can answer it. */
  lookup?(...args: Args): Id | null | undefined;
  /** For how many ms a response is fresh. Default: 60,000. */
  readonly dataExpiryLength?: number;
  /** For how many ms an error keeps a new binding from fetching. Default: 1,000. */
  readonly errorExpiryLength?: number;
  /** Stale data is not shown while it is fetched again. */
  readonly invalidIfStale?: boolean;
  /** How often to fetch, in ms, under `injectLive` or `injectSubscription`. */
  readonly pollFrequency?: number;
  /** `'soft'`: cached data stays on show, and the error is not shown. */
  errorPolicy?(error: unknown): 'soft' | 'hard' | undefined;
  /** For reads only. Default: 0. */
  readonly retry?: Retry;
  /** The response to assume until the real one comes. If it reads `snap`, it runs again when what is below changes. */
  getOptimisticResponse?(snap: Snapshot, ...args: Args): unknown;
  /** Rewrites other cached results, by key. Results are normalized: they hold ids in place of records. */
  // The compiler cannot know the type of a result from its key.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  update?(result: Result, ...args: Args): Readonly<Record<string, (previous: any) => unknown>>;
  /** For a mutation: the endpoints or resources to expire once it succeeds, or a function that gives them. */
  readonly refreshes?: readonly EndpointGroup[] | Refreshing<Args, Data>;
  /** `false` keeps the response out of a server-rendered page. `true` puts it in, even if it looks private. */
  readonly transfer?: boolean;
}

/** `NoInfer`, which on a rest parameter would forbid a callback to take fewer arguments. */
type Given<Args> = [Args][Args extends unknown ? 0 : never];

/** The options of an `Endpoint`. */
export interface EndpointOptions<
  Args extends readonly unknown[],
  Response,
  S extends Schema | undefined = undefined,
  SideEffect extends boolean = false,
> extends CacheOptions<
  Given<Args>,
  NoInfer<S extends undefined ? Response : Normalized<S>>,
  NoInfer<S extends undefined ? Response : Denormalized<S>>
> {
  /** Names the endpoint in keys and tools. Without a name or a `key`, it shares entries with no other endpoint. */
  readonly name?: string;
  /** Which entry of the cache a call stands for. Default: the name, and the arguments as JSON. */
  key?(...args: Given<Args>): string;
  /** Whether a key is this endpoint's. Only needed beside a `key` of your own. */
  testKey?(key: string): boolean;
  /** Without one, the response is cached as it came. */
  readonly schema?: S;
  /** `true` for a mutation: never merged with another call, never aborted, and not for a reading binding. */
  readonly sideEffect?: SideEffect;
  /** Only carries the type of the response, where nothing else says it: `{} as Stats`. */
  readonly response?: Response;
  /** A Standard Schema (Zod, Valibot, …) that the response must pass. Its output is what is stored. */
  readonly validate?: StandardSchemaV1<unknown, Response>;
}
