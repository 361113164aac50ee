import { copyRecord, type Fields, type Id, isRecord, setField } from 'ngx-refstore/internal';
import type { EntityAddOptions, EntityMatch } from '../entity/entity-edits';
import type { EntityWriter } from '../entity/entity-writer';
import { type Patch, resolvePatch } from '../store/patch';
import type { StoreWriter } from '../store/store-layers';
import type { EntityLayers } from './entity-layers';
import type { LayerWriter } from './layer-writer';
import type { LayeredTable } from './layered-table';
import { keysOf } from './row-edits';

/**
 * Takes an entity store's ordinary writes to its confirmed state. On the way, a guess that is written back is swapped
 * for what is confirmed, and a write to a row that is only guessed goes to that row's layer.
 */
export class WriterBeneath implements EntityWriter, StoreWriter<unknown> {
  readonly #layers: EntityLayers;

  readonly references: EntityWriter['references'] = {
    merge: (references) => this.#layers.writeBeneath((model) => model.references.merge(this.#references(references))),
    remove: (name, ids) => {
      const table = this.#layers.references.tables.get(name);
      if (table) this.#join(table, ids as Id, (writer, key) => writer.references.remove(name, key));
      this.#layers.writeBeneath((model) => model.references.remove(name, ids));
    },
  };

  constructor(layers: EntityLayers) {
    this.#layers = layers;
  }

  merge(patch: Patch<unknown>): void {
    this.#layers.writeBeneath((model) => {
      const fields = resolvePatch(model.storeName, patch, () => model.read());
      if (!this.#isStateOnShow(fields)) model.merge(this.#state(fields));
    });
  }

  replace(state: unknown): void {
    this.#layers.writeBeneath((model) => {
      if (!this.#isStateOnShow(state)) model.replace(isRecord(state) ? this.#state(state) : state);
    });
  }

  add(input: unknown, options?: EntityAddOptions): void {
    const rows = Array.isArray(input) ? input : [input];
    this.#layers.writeBeneath((model) => model.add(unguessed(this.#layers.list, rows), options));
  }

  update<TEntity>(match: EntityMatch<TEntity>, patch: Patch<TEntity>): void {
    const { list, single } = this.#layers;
    const checked = (row: TEntity): Partial<TEntity> => {
      const fields = typeof patch === 'function' ? patch(row) : patch;
      return list.isGuessOnShow(fields) || single.isGuessOnShow(fields) ? {} : fields;
    };
    this.#layers.writeBeneath((model) => model.update(match, checked));
    this.#join(list, match, (writer, key) => writer.update(key, patch));
  }

  remove<TEntity>(match: EntityMatch<TEntity>): void {
    this.#join(this.#layers.list, match, (writer, key) => writer.remove(key));
    this.#layers.writeBeneath((model) => model.remove(match));
  }

  move(id: Id, toIndex: number): void {
    this.#layers.writeBeneath((model) => model.move(id, toIndex));
    this.#join(this.#layers.list, id, (writer, key) => writer.move(key, toIndex));
  }

  #join<TEntity>(
    table: LayeredTable,
    match: EntityMatch<TEntity>,
    write: (writer: LayerWriter, key: string) => void,
  ): void {
    if (typeof match === 'function') return;
    for (const key of keysOf(table, match)) {
      const maker = table.makerOf(key);
      if (maker) write(this.#layers.writerFor(maker), key);
    }
  }

  #isStateOnShow(state: unknown): boolean {
    return state === this.#layers.core.store.snapshot;
  }

  #state(state: Fields): Fields {
    const { list, single, shown, confirmed } = this.#layers;
    const swaps: Record<string, (value: unknown) => unknown> = {
      entities: (rows) => unguessed(list, rows),
      entity: (row) => unguessed(single, row),
      references: (references) => this.#references(references),
      pagination: (page) => (page && page === shown.own.read().pagination ? confirmed.own.read().pagination : page),
    };
    const copy = copyRecord(state);
    for (const [key, swap] of Object.entries(swaps)) if (Object.hasOwn(state, key)) copy[key] = swap(state[key]);
    return copy;
  }

  #references(references: unknown): unknown {
    if (!isRecord(references)) return references;
    const { tables, shown, confirmed } = this.#layers.references;
    const swapped: Fields = {};
    for (const [name, value] of Object.entries(references)) {
      const table = tables.get(name);
      const isOnShow = !!table && typeof value === 'object' && value === shown.entry(name);
      const swap = isOnShow ? confirmed.entry(name) : table ? unguessed(table, value) : value;
      if (swap !== undefined || value === undefined) setField(swapped, name, swap);
    }
    return swapped;
  }
}

/** A row or a list, with each guess that is on show swapped for its confirmed row, or left out if it has none. */
function unguessed(table: LayeredTable, input: unknown): unknown {
  const confirmedOf = (row: Fields): Fields | undefined => table.confirmed.get(table.shown.idOf(row, 0));
  if (!Array.isArray(input)) return table.isGuessOnShow(input) ? confirmedOf(input) : input;
  if (table.isListOnShow(input)) return table.confirmed.values();
  return table.stacks.size
    ? input.flatMap((row: unknown) => (table.isGuessOnShow(row) ? (confirmedOf(row) ?? []) : [row]))
    : input;
}
