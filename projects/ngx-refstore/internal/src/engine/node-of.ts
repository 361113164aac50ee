import { RefstoreError } from '../values/refstore-error';
import { describeValue } from '../values/describe-value';
import { ensure, newMap } from '../values/ensure';
import { isPlainObject } from '../values/fields';
import { FieldSet } from './field-set';
import type { FunctionRole } from './function-role';
import { ListNode } from './list-node';
import { ObjectNode } from './object-node';
import { ReviverNode } from './reviver-node';
import type { SchemaNode } from './schema-node';

declare const ngDevMode: unknown;

const ANY_SCHEMA = 'a schema, [schema] or { key: schema }';

// One node for each shorthand and role, because readers remember their results by node.
const shorthands = /* @__PURE__ */ new WeakMap<object, Map<FunctionRole | undefined, SchemaNode>>();

/** The node of a schema. `where` names its place for errors, and `role` is that of the fields around it, if any. */
export function nodeOf(schema: unknown, where = 'The schema', role?: FunctionRole): SchemaNode {
  const own = ownNode(schema);
  if (own) return own;
  if (typeof schema === 'function') {
    if ((role && role !== 'picks') || schema === Date) return new ReviverNode(schema as (value: unknown) => unknown);
    throw invalidSchema(
      where,
      schema,
      'an entity, a schema, [schema] or { key: schema }; for a class, use EntityMixin',
    );
  }
  const isList = Array.isArray(schema) && schema.length === 1;
  if (!isList && !isPlainObject(schema)) throw invalidSchema(where, schema);

  const shorthand = schema as object;
  return ensure(ensure(shorthands, shorthand, newMap<FunctionRole | undefined, SchemaNode>), role, () =>
    isList
      ? new ListNode(lazyNode(() => schema[0], `${where}[0]`, role))
      : new ObjectNode(new FieldSet(() => shorthand, where, role ?? 'either')),
  );
}

/** The node of a schema object or an entity class. */
export function ownNode(schema: unknown): SchemaNode | undefined {
  return (schema as { ɵnode?: SchemaNode } | null | undefined)?.ɵnode;
}

/** Looks at the definition on first use, so that schemas can refer to each other. */
export function lazyNode(definition: () => unknown, where: string, role?: FunctionRole): () => SchemaNode {
  let node: SchemaNode | undefined;
  return () => (node ??= nodeOf(definition(), where, role));
}

export function invalidSchema(where: string, value: unknown, expected = ANY_SCHEMA): RefstoreError {
  const found = Array.isArray(value) ? `a list of ${value.length}` : describeValue(value);
  return new RefstoreError(
    'INVALID_SCHEMA',
    `${where} is ${found}, but must be ${expected}.`,
    (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
      value === undefined &&
      expected === ANY_SCHEMA &&
      'If two schemas refer to each other, use define(), or a getter for static schema.',
  );
}
