import {
  type Derivation,
  type Finder,
  lazyNode,
  type Reading,
  type SchemaNode,
  type Writing,
  type Untyped,
} from 'ngx-refstore/internal';
import type { Denormalized, Schema } from '../types/schema-types';

/**
 * Sorts, filters, counts, groups or joins what a schema reads. In the cache it runs again only when something that it
 * read has changed. It writes what the inner schema would.
 */
export class Query<S extends Schema, Result, Args extends unknown[] = Untyped[]> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵlike: S;
  /** Not public API. */
  declare readonly ɵtypes: { denormalized: Result; flat: unknown; args: [...Args, ...unknown[]] };

  /** @param process - Must not change its value, which is shared: sort a copy. */
  constructor(
    readonly schema: S,
    readonly process: (value: Denormalized<S>, ...args: Args) => Result,
  ) {
    this.ɵnode = new QueryNode(
      lazyNode(() => schema, 'The schema of a Query'),
      (value, args) => process(value as Denormalized<S>, ...(args as Args)),
    );
  }
}

class QueryNode implements SchemaNode, Derivation {
  readonly #inner: () => SchemaNode;

  constructor(
    inner: () => SchemaNode,
    readonly derive: Derivation['derive'],
  ) {
    this.#inner = inner;
  }

  get inner(): SchemaNode {
    return this.#inner();
  }

  get entity(): SchemaNode['entity'] {
    return this.inner.entity;
  }

  get isList(): boolean | undefined {
    return this.inner.isList;
  }

  children(): readonly SchemaNode[] {
    return [this.inner];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    return this.inner.write(value, parent, key, writing);
  }

  read(value: unknown, reading: Reading): unknown {
    return reading.derive(this, value);
  }

  locate(args: readonly unknown[], finder: Finder): unknown {
    return this.inner.locate?.(args, finder);
  }
}
