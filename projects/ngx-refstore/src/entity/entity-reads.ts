import type { Id, Slot } from 'ngx-refstore/internal';
import { type Combine, Join } from '../references/join';
import type { WithRefs } from '../references/on-combine-refs';
import type { ReferenceTables } from '../references/reference-tables';
import { trackSource } from '../signals/track-source';
import { type EntityModel, trackedValues } from './entity-model';

/**
 * Reads rows for a `computed`, which comes to depend on just what it read. The tables hold plain fields; the casts
 * here give back the type that the store's writes took.
 */
export class EntityReads<TEntity> {
  readonly #list: Join;
  readonly #single: Join;
  readonly #references: ReferenceTables;

  constructor(model: EntityModel, combine: Combine) {
    this.#references = model.references;
    this.#list = new Join(model.list, combine);
    this.#single = new Join(model.single, combine);
    model.joinedRows = () => this.#connected(this.#list);
  }

  entities(): readonly TEntity[] {
    return trackedValues(this.#list.table) as readonly TEntity[];
  }

  entitiesWithRefs(): readonly WithRefs<TEntity>[] {
    return this.#connected(this.#list).rows() as readonly WithRefs<TEntity>[];
  }

  entity(): TEntity | undefined {
    return trackedValues(this.#single.table)[0] as TEntity | undefined;
  }

  entityWithRefs(): WithRefs<TEntity> | undefined {
    return this.#connected(this.#single).rows()[0] as WithRefs<TEntity> | undefined;
  }

  byId(id: Id | null | undefined): TEntity | undefined {
    return this.#find(id, ({ table }, slot) => {
      trackSource(table.sourceOf(table.keyAt(slot)));
      return table.valueAt(slot) as TEntity;
    });
  }

  byIdWithRefs(id: Id | null | undefined): WithRefs<TEntity> | undefined {
    return this.#find(id, (join, slot) => this.#connected(join).row(slot) as WithRefs<TEntity>);
  }

  buildRows(): void {
    this.#list.buildAll();
    this.#single.buildAll();
  }

  /** Sources are made before the join begins: making a store may write to this one, which must not happen midway. */
  #connected(join: Join): Join {
    try {
      if (join.table.size) for (const source of this.#references.sources.values()) source.connect();
      return join;
    } catch (error) {
      // A `computed` that has read nothing would never ask again.
      trackSource(join.table.changes);
      throw error;
    }
  }

  #find<R>(id: Id | null | undefined, read: (join: Join, slot: Slot) => R): R | undefined {
    if (id === null || id === undefined) return undefined;
    for (const join of [this.#list, this.#single]) {
      const slot = join.table.slotOf(id);
      if (slot) return read(join, slot);
      // Any arrival wakes it, because an entry per absent id would outlive the Signal that asked for it.
      trackSource(join.table.order);
    }
    return undefined;
  }
}
