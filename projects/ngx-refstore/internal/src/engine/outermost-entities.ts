import { ensure } from '../values/ensure';
import type { EntityNode } from './entity-node';
import type { SchemaNode } from './schema-node';

interface Outermost {
  readonly nodes: readonly SchemaNode[];
  readonly entities: readonly EntityNode[];
  readonly tables: readonly string[];
}

// What is worked out from a schema, since every write asks.
const known = /* @__PURE__ */ new WeakMap<SchemaNode, Outermost>();

/** The nodes of a schema down to its records, but not those inside them. */
export function outermostNodes(root: SchemaNode | undefined): readonly SchemaNode[] {
  return root ? outermost(root).nodes : [];
}

/** An empty list of tasks says that there are no tasks, and nothing of their users. */
export function outermostEntities(root: SchemaNode | undefined): readonly EntityNode[] {
  return root ? outermost(root).entities : [];
}

/** The names of their tables, each once. */
export function outermostTables(root: SchemaNode | undefined): readonly string[] {
  return root ? outermost(root).tables : [];
}

function outermost(root: SchemaNode): Outermost {
  return ensure(known, root, () => {
    const nodes = new Set([root]);
    for (const node of nodes) if (node.entity !== node) for (const child of node.children()) nodes.add(child);
    const entities = new Set(
      [...nodes].flatMap((node) => (node.entity === node || node.takesId ? (node.entity ?? []) : [])),
    );
    return {
      nodes: [...nodes],
      entities: [...entities],
      tables: [...new Set([...entities].map(({ rules }) => rules.table))],
    };
  });
}
