import type { Untyped } from 'ngx-refstore/internal';
import type { Schema } from '../types/schema-types';
import { itemNode, type ItemOf } from './item-node';
import type { SchemaAttribute } from './union-node';
import { ValuesNode } from './values-node';

/** An object with any keys, whose values have one schema or, with an attribute, are of several kinds. */
export class ValuesSchema<S extends Schema = Untyped, Attribute extends SchemaAttribute | undefined = undefined> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵlike: Record<string, ItemOf<S, Attribute>>;

  constructor(
    public schema: S,
    attribute?: Attribute | Exclude<SchemaAttribute, string>,
  ) {
    this.ɵnode = new ValuesNode(itemNode(this, attribute));
  }

  /** Replaces the definition. */
  define(definition: Schema): void {
    this.schema = definition as S;
  }
}
