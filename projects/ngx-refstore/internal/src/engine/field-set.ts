import { type Fields, setField } from '../values/fields';
import { type FunctionRole, tryFunction } from './function-role';
import { nodeOf, ownNode } from './node-of';
import type { Reading } from './reading';
import { DELETED, type Previous, type SchemaNode } from './schema-node';

export interface Field {
  readonly name: string;
  /** Whether every object seems to have it, as with "constructor". */
  readonly isInherited: boolean;
  /** Either the node, or a function that picks it. */
  readonly node: SchemaNode | undefined;
  readonly pick: ((parent: Fields) => SchemaNode | undefined) | undefined;
}

/** The fields of an object or a record that have a schema of their own. */
export class FieldSet {
  readonly role: FunctionRole;
  readonly #definition: () => object;
  readonly #where: string;
  #fields: readonly Field[] | undefined;

  constructor(definition: () => object, where: string, role: FunctionRole = 'picks') {
    this.#definition = definition;
    this.#where = where;
    this.role = role;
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
    for (const field of this.fields) {
      const { name } = field;
      const input = valueOf(field, source);
      const node = input !== undefined && (field.node ?? field.pick?.(source));
      if (!node) continue;
      const value = node.read(input, reading, previous && previousField(previous, name));
      if (value === DELETED && required?.has(name)) reading.spoil?.();
      setField(target, name, value === DELETED ? undefined : value);
    }
  }

  #field(name: string, schema: unknown): Field | [] {
    const where = `${this.#where}.${name}`;
    const { role } = this;
    // In an entity, `undefined` is more likely a schema that has not loaded yet.
    const isSample = schema === undefined ? role === 'either' : Object(schema) !== schema;
    // A sample value, such as `cursor: ''` or `tags: []`, is there for its type.
    if (Array.isArray(schema) ? !schema.length : isSample) return [];
    const isInherited = name in Object.prototype;
    if (typeof schema !== 'function' || role === 'revives' || schema === Date || ownNode(schema)) {
      return { name, isInherited, node: nodeOf(schema, where, role), pick: undefined };
    }
    const given = schema as (input: unknown) => unknown;
    const pick = (parent: Fields): SchemaNode | undefined => {
      const picked = role === 'picks' ? given(parent) : tryFunction(given, parent, parent[name]);
      if (role === 'either' && picked === 'revives') return nodeOf(given, where, role);
      return picked ? nodeOf(picked, `What ${where} picked`, 'picks') : undefined;
    };
    return { name, isInherited, node: undefined, pick };
  }
}

/** The field's value, or `undefined` if it is absent or `null`. */
export function valueOf({ name, isInherited }: Field, record: Fields): unknown {
  return isInherited && !Object.hasOwn(record, name) ? undefined : (record[name] ?? undefined);
}

export function previousField({ input, output }: Previous, name: string): Previous {
  return { input: (input as Fields | undefined)?.[name], output: (output as Fields | undefined)?.[name] };
}
