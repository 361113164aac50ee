import type { EntityNode, SchemaNode } from 'ngx-refstore/internal';

/** An empty list of tasks says that there are no tasks, and nothing of their users. */
export function outermostEntities(root: SchemaNode | undefined): EntityNode[] {
  const nodes = new Set(root && [root]);
  for (const node of nodes) if (node.entity !== node) for (const child of node.children()) nodes.add(child);
  return [...nodes].flatMap((node) => (node.entity === node || node.takesId ? (node.entity ?? []) : []));
}
