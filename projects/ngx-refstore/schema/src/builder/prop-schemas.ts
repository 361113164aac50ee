import { ListNode, nodeOf, type Previous, type Reading, type SchemaNode, type Writing } from 'ngx-refstore/internal';
import { ValuesNode } from '../plain/values-node';
import type { Schema } from '../types/schema-types';

/** Says outright that a field holds an array of a schema, or an object of its values. */
export class PropValues<Kind extends 'array' | 'object', S> {
  constructor(
    readonly kind: Kind,
    readonly schema: S,
  ) {}
}

/** For `.prop`: the field is an array of records of this schema, or of the entity with this name. */
export function arrayValues<const S extends Schema | string>(schema: S): PropValues<'array', S> {
  return new PropValues('array', schema);
}

/** For `.prop`: the field is an object whose values are records of this schema, or of the entity with this name. */
export function objectValues<const S extends Schema | string>(schema: S): PropValues<'object', S> {
  return new PropValues('object', schema);
}

/** `byName` gives the node of the entity that is being built. */
export function propNode(schema: unknown, where: string, byName: (name: string) => SchemaNode): SchemaNode {
  const resolve = (given: unknown): SchemaNode => (typeof given === 'string' ? byName(given) : nodeOf(given, where));
  if (schema instanceof PropValues) {
    const item = resolve(schema.schema);
    return schema.kind === 'array' ? new ListNode(() => item) : new ValuesNode(() => item);
  }
  const node = resolve(schema);
  return node.isList ? node : new OneOrManyNode(node);
}

/** One value or an array of them, whichever comes: the field's type is gone at run time. */
class OneOrManyNode implements SchemaNode {
  readonly #one: SchemaNode;
  readonly #many: SchemaNode;

  constructor(one: SchemaNode) {
    this.#one = one;
    this.#many = new ListNode(() => one);
  }

  get entity(): SchemaNode['entity'] {
    return this.#one.entity;
  }

  children(): readonly SchemaNode[] {
    return [this.#one];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    return (Array.isArray(value) ? this.#many : this.#one).write(value, parent, key, writing);
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    return (Array.isArray(value) ? this.#many : this.#one).read(value, reading, previous);
  }
}
