import {
  DELETED,
  ensure,
  type EntityNode,
  type Fields,
  type Finder,
  type Id,
  newMap,
  Reading,
  type RecordTable,
  type SchemaNode,
} from 'ngx-refstore/internal';
import type { Draft } from '../tables/draft';
import type { Tables } from '../tables/tables';

/** Reads a draft, once: for what a write wants to know of the cache before anybody has seen it. */
export class DraftReading extends Reading implements Finder {
  /** The id of each record's object that it has given out. */
  readonly origins = new Map<object, Id>();

  readonly #made = new Map<EntityNode, Map<string, Fields>>();
  #isSpoiled = false;

  constructor(
    readonly tables: Tables,
    readonly draft: Draft,
  ) {
    super();
  }

  /** The value of a normalized result, or `undefined` if there is none to show. */
  read(node: SchemaNode, result: unknown, args: readonly unknown[]): unknown {
    this.args = args;
    this.#isSpoiled = false;
    const value = result === undefined ? undefined : node.read(result, this);
    this.settle();
    return this.#isSpoiled || value === DELETED ? undefined : value;
  }

  query(node: SchemaNode, args: readonly unknown[]): unknown {
    return this.read(node, node.locate?.(args, this), args);
  }

  record(entity: EntityNode, id: Id): unknown {
    const made = ensure(this.#made, entity, newMap<string, Fields>);
    const known = made.get(String(id));
    if (known) return known;
    const table = this.tables.entity(entity.rules.table);
    const record = this.get(table, id);
    if (!record || record === DELETED) {
      const successor = table.successors.get(String(id));
      return successor === undefined ? record : this.record(entity, successor);
    }
    if (!this.skipsValues && typeof entity.rules.validate?.(record) === 'string') return this.spoil();
    const target = this.make(entity, record);
    made.set(String(id), target);
    this.origins.set(target, id);
    return target;
  }

  ids(entity: EntityNode): readonly Id[] | undefined {
    const table = this.tables.entity(entity.rules.table);
    return this.hasTable(entity) ? this.draft.keys(table).filter((id) => !table.successors.has(id)) : undefined;
  }

  override items(table: string, key: string): unknown {
    return this.get(this.tables.list(table), key)?.items;
  }

  override total(table: string, key: string): number | undefined {
    return this.get(this.tables.list(table), key)?.total;
  }

  override spoil(): undefined {
    this.#isSpoiled = true;
  }

  has({ rules }: EntityNode, id: Id): boolean {
    const table = this.tables.entity(rules.table);
    return this.get(table, id) !== undefined || table.successors.has(String(id));
  }

  hasTable({ rules }: EntityNode): boolean {
    const table = this.tables.entity(rules.table);
    this.draft.ground.watch?.(table);
    return table.isWritten;
  }

  hasList(table: string, key: string): boolean {
    return this.items(table, key) !== undefined;
  }

  byIndex({ rules }: EntityNode, field: string, value: unknown): Id | undefined {
    const table = this.tables.entity(rules.table);
    const fits = (id: Id | undefined): boolean => {
      const record = id === undefined ? undefined : this.draft.get(table, String(id));
      return (
        !!record && record !== DELETED && (record[field] ?? null) !== null && String(record[field]) === String(value)
      );
    };
    // The index is of what readers see, which a draft may differ from.
    const seen = table.indexOn(field).find(value);
    return fits(seen) ? seen : this.draft.keys(table).find(fits);
  }

  protected get<T>(table: RecordTable<T>, id: Id): T | undefined {
    return this.draft.get(table, String(id));
  }
}
