import {
  DELETED,
  ensure,
  type EntityNode,
  type Id,
  nodeOf,
  reachableNodes,
  Reading,
  type SchemaNode,
  Writing,
} from 'ngx-refstore/internal';
import { validated } from './normalize';
import type { ReferenceTables, Schema, Tables, View } from './types/schema-types';

/**
 * Turns a response that nests its records into what `EntityStore.initializeWithReferences` takes. `data` keeps the
 * outermost records, with ids in place of those nested in them, and `references` has an array for each nested table.
 */
export function normalizeToReferences<S extends Schema>(
  data: unknown,
  schema: S,
): { data: View<S, 'flat'>; references: ReferenceTables<Tables<S, 'nested'>> } {
  const node = nodeOf(schema);
  const writing = validated(new FlatWriting().run(node, data));

  // A table that this response has no record of is still there, as the types say.
  const references = new Map(nestedTables(node).map((name): [string, unknown[]] => [name, []]));
  writing.tables.forEach(({ records }, name) => {
    const keys = writing.nested.get(name);
    if (!keys) return;
    const nested = records.flatMap(({ id, record }) => (keys.has(String(id)) && record !== DELETED ? [record] : []));
    references.set(name, nested);
  });
  const flat = node.read(writing.result, new FlatReading(writing));
  return {
    data: (flat === DELETED ? undefined : flat) as View<S, 'flat'>,
    references: Object.fromEntries(references) as ReferenceTables<Tables<S, 'nested'>>,
  };
}

function nestedTables(root: SchemaNode): string[] {
  const isEntity = (node: SchemaNode): node is EntityNode => node.entity === node;
  const fields = [...reachableNodes([root])].filter(isEntity).flatMap((entity) => entity.children());
  return [...reachableNodes(fields)].filter(isEntity).map(({ rules }) => rules.table);
}

/** Notes which records are pointed at by others. */
class FlatWriting extends Writing {
  override readonly inlinesLists = true;
  readonly nested = new Map<string, Set<string>>();

  override met({ rules }: EntityNode, id: Id): void {
    if (this.owner) ensure(this.nested, rules.table, () => new Set()).add(String(id));
  }
}

/** Gives records as they were written, and so stops at the outermost ones. */
class FlatReading extends Reading {
  readonly #writing: Writing;

  constructor(writing: Writing) {
    super();
    this.#writing = writing;
  }

  record({ rules }: EntityNode, id: Id): unknown {
    return this.#writing.tables.get(rules.table)?.get(id)?.record ?? id;
  }

  ids({ rules }: EntityNode): readonly Id[] {
    return this.#writing.tables.get(rules.table)?.records.map(({ id }) => id) ?? [];
  }
}
