import { EntityNode, invalidSchema, ownNode } from 'ngx-refstore/internal';
import { UnionNode } from '../plain/union-node';

/** The node of a schema that must be one entity, or a Union of entities. */
export function entityOf(schema: unknown, user: string): EntityNode | UnionNode {
  const node = ownNode(schema);
  if (node instanceof EntityNode) return node;
  if (node instanceof UnionNode && node.children().every((kind) => kind instanceof EntityNode)) return node;
  throw invalidSchema(`The schema of ${user}`, schema, 'an entity, or a Union of entities');
}

/** The entities of such a node, each once. */
export function entitiesOf(node: EntityNode | UnionNode): EntityNode[] {
  return node instanceof UnionNode ? [...new Set(node.children() as EntityNode[])] : [node];
}
