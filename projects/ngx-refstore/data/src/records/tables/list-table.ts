import { RecordTable, type WrittenList } from 'ngx-refstore/internal';
import type { EntityTable } from './entity-table';

/** The lists of one Collection, by their arguments. */
export class ListTable extends RecordTable<WrittenList> {
  /** Where their rows are. */
  readonly entities = new Set<EntityTable>();
}
