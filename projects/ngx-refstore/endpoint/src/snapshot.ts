import type { Denormalized, Schema, SchemaArgs } from 'ngx-refstore/schema';
import type { AnyEndpoint, ArgsOf, DataOf } from './any-endpoint';

/** The cache as an optimistic response finds it: confirmed data, and the layers of requests that began earlier. */
export interface Snapshot {
  /** Throw it to assume nothing. */
  readonly abort: Error;
  get<S extends Schema>(schema: S, ...args: SchemaArgs<S>): Denormalized<S> | undefined;
  getResponse<E extends AnyEndpoint>(
    endpoint: E,
    ...args: ArgsOf<E>
  ): { readonly data: DataOf<E> | undefined; readonly stale: boolean; readonly expiresAt: number };
}
