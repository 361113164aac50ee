import type { Denormalized, Schema } from 'ngx-refstore/schema';
import type { CacheOptions } from './endpoint-options';

/** What the cache gives a request that it runs. */
export interface RunContext {
  readonly signal: AbortSignal;
  /** Calls a function in the root injection context. */
  inContext<R>(run: () => R): R;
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
