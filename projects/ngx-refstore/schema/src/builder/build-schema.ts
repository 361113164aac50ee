import {
  EntityNode,
  FieldSet,
  type Id,
  invalidSchema,
  plainCopy,
  reachableNodes,
  type SchemaNode,
} from 'ngx-refstore/internal';
import { normalize, type NormalizedSchema } from '../normalize';
import type { EntityTables, Schema } from '../types/schema-types';
import type { BuilderSteps, EntityBuilder } from './entity-builder';
import { propNode } from './prop-schemas';
import type { PropTables, StoredRecord } from './prop-types';

/** An entity made by `buildSchema`. It works wherever a schema is taken. */
export interface BuiltSchema<T, Input, IdType, Name, Stored, Nested> {
  /** The table's name. */
  readonly key: Name;
  /** Normalizes one record. Every table of the schema is there, even if it is empty. */
  normalize(data: Input): NormalizedSchema<EntityTables<[Name, Stored] | Nested>, IdType>;
  /** Normalizes a list of records. */
  normalizeMany(data: readonly Input[]): NormalizedSchema<EntityTables<[Name, Stored] | Nested>, IdType[]>;

  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  readonly ɵinput: Input;
  /** Not public API. */
  readonly ɵtypes: { normalized: IdType; denormalized: T; flat: Stored; own: [Name, Stored]; nested: Nested };
}

/** Finishes a builder, which must have an id and a name. */
export function buildSchema<T, Input, IdType extends Id, Name extends string, Props>(
  builder: EntityBuilder<T, Input, IdType, Name, Props>,
): BuiltSchema<
  T,
  Input,
  IdType,
  Name,
  StoredRecord<T, Props, IdType>,
  PropTables<Props, [Name, StoredRecord<T, Props, IdType>]>
> {
  const node = builtNode(builder.ɵsteps);
  const run = (data: unknown, schema: Schema): NormalizedSchema<object, unknown> => {
    const { result, entities } = normalize<unknown>(data, schema);
    const tables = [...reachableNodes([node])].flatMap(({ entity }) => (entity ? [[entity.rules.table, {}]] : []));
    return { result, entities: { ...Object.fromEntries(tables), ...entities } };
  };
  const one = { ɵnode: node };
  const many = [one];
  const built = {
    ...one,
    key: node.rules.table,
    normalize: (data: unknown) => run(data, one),
    normalizeMany: (data: unknown) => run(data, many),
  };
  // The other members only carry types.
  return built as never;
}

function builtNode({ id, name, process, props }: BuilderSteps): EntityNode {
  if (!name) throw invalidSchema("The builder's name", name, 'given with .name()');
  if (id === undefined) throw invalidSchema(`The id of ${name}`, id, 'given with .id()');

  const byName = (given: string): SchemaNode => {
    if (given !== name) throw invalidSchema(`A prop of ${name}`, given, `a schema, or "${name}" itself`);
    return node;
  };
  const node: EntityNode = new EntityNode({
    table: name,
    fields: new FieldSet(() => definition, name),
    id: typeof id === 'function' ? (record, parent, key) => id(record, parent, key) : (record) => record[id],
    process: process && ((input, parent, key) => process(input, parent, key)),
    create: plainCopy,
  });
  const definition = Object.fromEntries(
    Object.entries(props).map(([field, schema]) => [field, { ɵnode: propNode(schema, `${name}.${field}`, byName) }]),
  );
  return node;
}
