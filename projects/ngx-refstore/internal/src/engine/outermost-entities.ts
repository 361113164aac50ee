import type { EntityNode } from './entity-node';
import type { SchemaNode } from './schema-node';

/** The nodes of a schema down to its records, but not those inside them. */
export function outermostNodes(root: SchemaNode | undefined): SchemaNode[] {
  const nodes = new Set(root && [root]);
  for (const node of nodes) if (node.entity !== node) for (const child of node.children()) nodes.add(child);
  return [...nodes];
}

/** An empty list of tasks says that there are no tasks, and nothing of their users. */
export function outermostEntities(root: SchemaNode | undefined): EntityNode[] {
  return [
    ...new Set(
      outermostNodes(root).flatMap((node) => (node.entity === node || node.takesId ? (node.entity ?? []) : [])),
    ),
  ];
}
