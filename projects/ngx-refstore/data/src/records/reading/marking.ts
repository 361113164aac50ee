import { ensure, type Id, type RecordTable } from 'ngx-refstore/internal';
import type { PastWrite } from '../ordering/past-write';
import { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';
import { DraftReading } from './draft-reading';
import type { View } from './view';

/** Notes which records and lists a reading reaches. */
export class Marking extends DraftReading {
  override readonly skipsValues = true;
  readonly #marks = new Map<RecordTable<unknown>, Set<string>>();

  constructor(tables: Tables) {
    super(tables, new Draft());
  }

  markView({ node, args, origin }: View): this {
    try {
      if (node) this.read(node, origin(this)?.value, args);
    } catch {
      // Its readers meet the same error, and show it.
    }
    return this;
  }

  markWrite({ records, lists }: PastWrite): void {
    for (const [name, past] of records) {
      for (const entity of this.tables.entity(name).entities) for (const id of past.keys()) this.record(entity, id);
    }
    for (const { table, key } of lists.values()) this.items(table, key);
  }

  isMarked(table: RecordTable<unknown>, key: string): boolean {
    return !!this.#marks.get(table)?.has(key);
  }

  protected override get<T>(table: RecordTable<T>, id: Id): T | undefined {
    ensure(this.#marks, table, () => new Set()).add(String(id));
    return super.get(table, id);
  }
}
