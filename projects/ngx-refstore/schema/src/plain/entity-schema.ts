import {
  EntityNode,
  type Fields,
  FieldSet,
  type Id,
  invalidSchema,
  plainCopy,
  type Untyped,
} from 'ngx-refstore/internal';
import type { ObjectDefinition } from '../types/schema-types';

/** A function of a record as it came, its parent, and the key that it has there. */
export type StrategyFunction<T> = (value: Untyped, parent: Untyped, key: string) => T;
/** Gives a record's id, or the name of its kind. */
export type SchemaFunction = StrategyFunction<string>;
/** Combines two appearances of one record. */
export type MergeFunction = (existing: Untyped, incoming: Untyped) => object;

/** The options of `schema.Entity`. */
export interface EntityOptions<T = object> {
  /** The id's field, or a function of the record as it came. Default: `id`. */
  idAttribute?: string | StrategyFunction<Id | null | undefined>;
  /** Combines two appearances of one record. Default: shallowly, the later one winning. */
  mergeStrategy?: MergeFunction;
  /** Reshapes an incoming record. It must not change it. */
  processStrategy?: StrategyFunction<T>;
  /** Stands in for a missing record when reading. */
  fallbackStrategy?: (id: Untyped, schema: EntitySchema<T>) => T | null | undefined;
}

/** A kind of record, with the schemas of the fields that hold others. */
export class EntitySchema<T = object> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵtypes: {
    normalized: Id;
    denormalized: T;
    flat: Record<string, unknown>;
    own: [string, Record<string, unknown>];
    nested: [string, Record<string, unknown>];
  };

  /** The id's field, or the function that gives it. */
  readonly idAttribute: NonNullable<EntityOptions['idAttribute']>;
  /** The schemas of its fields. */
  schema: ObjectDefinition;

  readonly #fields: FieldSet;

  /** @param key - Names the table. */
  constructor(
    readonly key: string,
    definition: ObjectDefinition = {},
    options: EntityOptions<T> = {},
  ) {
    if (typeof key !== 'string' || !key) throw invalidSchema("An entity's key", key, 'text');
    const { idAttribute = 'id', mergeStrategy, processStrategy, fallbackStrategy } = options;
    this.idAttribute = idAttribute;
    this.schema = { ...definition };
    this.#fields = new FieldSet(() => this.schema, key);
    this.ɵnode = new EntityNode({
      table: key,
      isLenient: true,
      fields: this.#fields,
      id: (value, parent, field) => this.getId(value, parent, field),
      // The key is `null` at the root. The callbacks' types leave that out, as normalizr's do.
      process: processStrategy && ((value, parent, field) => processStrategy(value, parent, field as string)),
      merge: mergeStrategy as ((existing: Fields, incoming: Fields) => Fields) | undefined,
      create: plainCopy,
      fallback: fallbackStrategy && ((id) => fallbackStrategy(id, this)),
    });
  }

  /** Adds fields to the definition: for an entity that refers to itself, or to one made later. */
  define(definition: ObjectDefinition): void {
    this.schema = { ...this.schema, ...definition };
    this.#fields.reset();
  }

  /** The id of a record as it came. */
  getId(value: Untyped, parent?: unknown, key?: string | null): Id {
    const { idAttribute } = this;
    return typeof idAttribute === 'function' ? (idAttribute(value, parent, key as string) as Id) : value[idAttribute];
  }
}
