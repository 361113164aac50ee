import { FieldSet, ObjectNode } from 'ngx-refstore/internal';
import type { ObjectDefinition } from '../types/schema-types';

/** An object with some keys that have a schema. `{ key: schema }` is short for it. */
export class ObjectSchema<S extends ObjectDefinition = ObjectDefinition> {
  readonly #fields = new FieldSet(() => this.schema, 'schema.Object');
  /** Not public API. */
  readonly ɵnode: object = new ObjectNode(this.#fields);
  /** Not public API. */
  declare readonly ɵlike: S;

  constructor(public schema: S) {}

  /** Adds keys to the definition. */
  define(definition: ObjectDefinition): void {
    this.schema = { ...this.schema, ...definition };
    this.#fields.reset();
  }
}
