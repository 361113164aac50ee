import { type Fields, setField } from '../values/fields';
import { nodeOf, ownNode } from './node-of';
import type { Reading } from './reading';
import { DELETED, type Previous, type SchemaNode } from './schema-node';

export interface Field {
  readonly name: string;
  /** Unless a function picks it. */
  readonly node?: SchemaNode;
  nodeFor(parent: unknown): SchemaNode | undefined;
}

/** The fields of an object or a record that have a schema of their own. */
export class FieldSet {
  readonly #definition: () => object;
  readonly #where: string;
  readonly #revives: boolean;
  #fields: readonly Field[] | undefined;

  constructor(definition: () => object, where: string, revives = false) {
    this.#definition = definition;
    this.#where = where;
    this.#revives = revives;
  }

  get fields(): readonly Field[] {
    return (this.#fields ??= Object.entries(this.#definition()).flatMap(([name, schema]) => this.#field(name, schema)));
  }

  /** For a definition that has changed. */
  reset(): void {
    this.#fields = undefined;
  }

  nodes(): SchemaNode[] {
    return this.fields.flatMap(({ node }) => node ?? []);
  }

  /** Denormalizes the fields of `source` into `target`. A deleted record spoils the reading if its field is required. */
  read(source: Fields, target: Fields, reading: Reading, previous?: Previous, required?: ReadonlySet<string>): void {
    for (const { name, nodeFor } of this.fields) {
      const input = source[name];
      const node = input !== null && input !== undefined && Object.hasOwn(source, name) && nodeFor(source);
      if (!node) continue;
      const value = node.read(input, reading, previous && previousField(previous, name));
      if (value === DELETED && required?.has(name)) reading.spoil?.();
      setField(target, name, value === DELETED ? undefined : value);
    }
  }

  #field(name: string, schema: unknown): Field | [] {
    const where = `${this.#where}.${name}`;
    // A sample value, such as `cursor: ''`, is there for its type.
    if (schema !== undefined && Object(schema) !== schema) return [];
    if (typeof schema !== 'function' || this.#revives || schema === Date || ownNode(schema)) {
      const node = nodeOf(schema, where, this.#revives);
      return { name, node, nodeFor: () => node };
    }
    const nodeFor = (parent: unknown): SchemaNode | undefined => {
      const picked: unknown = schema(parent);
      return picked ? nodeOf(picked, `What ${where} picked`) : undefined;
    };
    return { name, nodeFor };
  }
}

export function previousField({ input, output }: Previous, name: string): Previous {
  return { input: (input as Fields | undefined)?.[name], output: (output as Fields | undefined)?.[name] };
}
