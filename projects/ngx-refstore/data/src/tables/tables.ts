import { ensure, RecordTable, type WrittenList } from 'ngx-refstore/internal';
import { EntityTable } from './entity-table';

/** A normalized response. The box tells one that is `undefined` from none. */
export interface StoredResult {
  readonly value: unknown;
}

/** All that readers see: confirmed data with the optimistic layers over it. A table is made on first mention. */
export class Tables {
  readonly entities = new Map<string, EntityTable>();
  readonly lists = new Map<string, RecordTable<WrittenList>>();
  readonly results = new RecordTable<StoredResult>();

  entity(name: string): EntityTable {
    return ensure(this.entities, name, newEntityTable);
  }

  list(name: string): RecordTable<WrittenList> {
    return ensure(this.lists, name, () => new RecordTable());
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
