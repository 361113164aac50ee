import { EntityNode, invalidSchema, ownNode } from 'ngx-refstore/internal';

/** The node of a schema that must be one entity. */
export function entityOf(schema: unknown, user: string): EntityNode {
  const node = ownNode(schema);
  if (!(node instanceof EntityNode)) throw invalidSchema(`The schema of ${user}`, schema, 'an entity');
  return node;
}
