import { ListNode, type Untyped } from 'ngx-refstore/internal';
import type { Schema } from '../types/schema-types';
import { itemNode, type ItemOf } from './item-node';
import type { SchemaAttribute } from './union-node';

/** A list of one schema or, with an attribute, of several kinds. Unlike `[schema]`, it drops `null` items. */
export class ArraySchema<S extends Schema = Untyped, Attribute extends SchemaAttribute | undefined = undefined> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵlike: ItemOf<S, Attribute>[];

  constructor(
    public schema: S,
    attribute?: Attribute | Exclude<SchemaAttribute, string>,
  ) {
    this.ɵnode = new ListNode(itemNode(this, attribute), true);
  }

  /** Replaces the definition. */
  define(definition: Schema): void {
    this.schema = definition as S;
  }
}
