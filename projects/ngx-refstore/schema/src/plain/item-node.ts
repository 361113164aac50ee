import { nodeOf, type SchemaNode } from 'ngx-refstore/internal';
import { type SchemaAttribute, UnionNode } from './union-node';
import type { UnionOf } from './union-schema';

/** With an attribute, the definition is a map of kinds. */
export type ItemOf<S, Attribute> = [Attribute] extends [undefined] ? S : UnionOf<S>;

/** The items of `schema.Array` and `schema.Values`: of one schema, or of several told apart by an attribute. */
export function itemNode(holder: { schema: object }, attribute: SchemaAttribute | undefined): () => SchemaNode {
  const union = attribute && new UnionNode(() => holder.schema, attribute, true);
  return () => union || nodeOf(holder.schema, 'The schema of the items', 'picks');
}
