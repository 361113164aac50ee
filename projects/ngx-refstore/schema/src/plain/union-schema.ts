import { invalidSchema, type Untyped } from 'ngx-refstore/internal';
import type { Normalized, Schema } from '../types/schema-types';
import { type SchemaAttribute, UnionNode } from './union-node';

/** The types of one of several kinds, by name. */
export interface UnionOf<Kinds> {
  readonly ɵlike: Kinds[keyof Kinds];
  readonly ɵtypes: {
    normalized: { [Name in keyof Kinds]: { id: Normalized<Kinds[Name]>; schema: Name } }[keyof Kinds];
  };
}

/** One value of one of several kinds. It is stored as `{ id, schema }`; a kind that is not in the map passes through. */
export class UnionSchema<Kinds extends Record<string, Schema> = Untyped> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵlike: UnionOf<Kinds>['ɵlike'];
  /** Not public API. */
  declare readonly ɵtypes: UnionOf<Kinds>['ɵtypes'];

  constructor(
    public schema: Kinds,
    attribute: SchemaAttribute,
  ) {
    if (!attribute) throw invalidSchema("A Union's attribute", attribute, "a field's name or a function");
    this.ɵnode = new UnionNode(() => this.schema, attribute, false);
  }

  /** Replaces the map of kinds. */
  define(definition: Record<string, Schema>): void {
    this.schema = definition as Kinds;
  }
}
