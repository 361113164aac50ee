import type { Id } from '../values/id';
import type { EntityNode } from './entity-node';
import type { ListKeeper } from './list-keeper';
import type { Reading } from './reading';
import type { Writing } from './writing';

/** Stands in a table for a record that is known to be gone, and is what reading that record gives. */
export const DELETED: unique symbol = /* @__PURE__ */ Symbol.for('ngx-refstore.deleted');

/** What one place gave when it was last read, so that it can give the same object again. */
export interface Previous {
  readonly input: unknown;
  readonly output: unknown;
}

/** Finds records without a response to start from. */
export interface Finder {
  has(entity: EntityNode, id: Id): boolean;
  hasTable(entity: EntityNode): boolean;
  hasList(table: string, key: string): boolean;
  byIndex(entity: EntityNode, field: string, value: unknown): Id | undefined;
}

/** One step of a schema. Every way to describe data comes down to a graph of these. */
export interface SchemaNode {
  /** The kind of record that it leads to, if there is one kind or a first. */
  readonly entity?: EntityNode;
  /** Whether a response that is `null` is the wrong shape for it. */
  readonly isList?: boolean;
  /** Whether a whole response may be a bare id. */
  readonly takesId?: boolean;
  /** Whether what it writes are new records. */
  readonly adds?: boolean;
  /** Only a Collection has one. */
  readonly keeper?: ListKeeper;
  /** The nodes below it, as far as they are known without data. */
  children(): readonly SchemaNode[];
  /** Only a Union has it: the node of a value's kind. */
  nodeFor?(value: unknown): SchemaNode | undefined;
  /** Normalizes a value that is neither `null` nor `undefined`. */
  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown;
  /** Denormalizes. Records in the result may be empty until the reading has settled. */
  read(value: unknown, reading: Reading, previous?: Previous): unknown;
  /** The normalized value that a query with these arguments stands for, or `undefined` if it is not stored. */
  locate?(args: readonly unknown[], finder: Finder): unknown;
}

/** All nodes that can be reached from these, each once. */
export function reachableNodes(roots: readonly SchemaNode[]): Set<SchemaNode> {
  const nodes = new Set(roots);
  for (const node of nodes) for (const child of node.children()) nodes.add(child);
  return nodes;
}
