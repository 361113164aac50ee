import { ensure, type ListKeeper, reachableNodes, RecordTable, type SchemaNode } from 'ngx-refstore/internal';
import type { ListMemo } from '../memos/list-memo';
import { EntityTable } from './entity-table';
import { ListTable } from './list-table';

/** A normalized response. The box tells one that is `undefined` from none. */
export interface StoredResult {
  readonly value: unknown;
}

/** All that readers see: confirmed data with the optimistic layers over it. A table is made on first mention. */
export class Tables {
  readonly entities = new Map<string, EntityTable>();
  readonly lists = new Map<string, ListTable>();
  readonly results = new RecordTable<StoredResult>();
  /** By the node of their items and the name of their list, the memos that several readers share. */
  readonly listMemos = new WeakMap<SchemaNode, Map<string, ListMemo>>();

  readonly #reach = new WeakMap<SchemaNode, readonly string[]>();

  entity(name: string): EntityTable {
    return this.entities.get(name) ?? ensure(this.entities, name, newEntityTable);
  }

  list(name: string): ListTable {
    return ensure(this.lists, name, () => new ListTable());
  }

  /** Notes a Collection with the entities that it lists, so that a write finds their lists and no others. */
  addKeeper(keeper: ListKeeper): void {
    for (const { rules } of keeper.entities) {
      this.entity(rules.table).keepers.set(keeper.table, keeper);
      this.list(keeper.table).entities.add(this.entity(rules.table));
    }
  }

  /** Takes note of a schema, whose data may have come with the page, and names the tables that it can reach. */
  learn(root: SchemaNode): readonly string[] {
    const learnNode = (node: SchemaNode): string | [] => {
      if (node.keeper) this.addKeeper(node.keeper);
      if (node.entity === node) this.entity(node.entity.rules.table).entities.add(node.entity);
      return node.keeper?.table ?? node.entity?.rules.table ?? [];
    };
    try {
      return ensure(this.#reach, root, () => [...new Set([...reachableNodes([root])].flatMap(learnNode))]);
    } catch {
      // A schema that is at fault throws again when it is written or read, to somebody who can be told.
      return [];
    }
  }

  /** Deletes all that is not to be kept, and gives the memory back. */
  retain(isKept: (table: RecordTable<unknown>, key: string) => boolean): void {
    for (const table of [this.results, ...this.lists.values(), ...this.entities.values()]) {
      for (const slot of table.slots()) if (!isKept(table, table.keyAt(slot))) table.delete(slot);
    }
    // Only now have all the readers ended whose traces trimming removes.
    for (const table of [this.results, ...this.lists.values(), ...this.entities.values()]) table.trim();
  }
}

function newEntityTable(): EntityTable {
  return new EntityTable();
}
