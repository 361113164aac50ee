import {
  copyRecord,
  type Fields,
  type Id,
  invalidArgument,
  isRecord,
  mergeFields,
  openGuess,
} from 'ngx-refstore/internal';
import { assertList, type EntityAddOptions, type EntityMatch, idInUse, isActive } from '../entity/entity-edits';
import type { EntityWriter } from '../entity/entity-writer';
import { type Patch, resolvePatch } from '../store/patch';
import type { StoreWriter } from '../store/store-layers';
import { assign } from './assign';
import { Edit } from './edit';
import type { EntityLayers } from './entity-layers';
import { GuessedId } from './guessed-id';
import type { Layer } from './layer';
import type { LayeredTable } from './layered-table';
import { addRows, matchingKeys, removeRows, withoutId } from './row-edits';

/** The keys of the state whose content lives in tables. */
const TABLE_KEYS = ['entities', 'entity', 'references'];

/** Turns an entity store's writes into the edits of one layer. */
export class LayerWriter implements EntityWriter, StoreWriter<unknown> {
  readonly #layers: EntityLayers;
  readonly #layer: Layer;

  constructor(layers: EntityLayers, layer: Layer) {
    this.#layers = layers;
    this.#layer = layer;
  }

  get references(): EntityWriter['references'] {
    const { references } = this.#layers;
    return {
      merge: (given) => {
        if (!isRecord(given)) return references.shown.merge(given);
        // The sources go first and apart: one of them may be this very store.
        const entries = Object.entries(given);
        const isSourced = ([name]: [string, unknown]): boolean => references.shown.sources.has(name);
        references.shown.merge(Object.fromEntries(entries.filter(isSourced)));
        this.#change(() =>
          references.merge(this.#layer, Object.fromEntries(entries.filter((entry) => !isSourced(entry)))),
        );
      },
      remove: (name, ids) => this.#change(() => references.remove(this.#layer, name, ids)),
    };
  }

  merge(patch: Patch<unknown>): void {
    const { own, shown, beneath } = this.#layers;
    const state = own.at(this.#layer) as Fields;
    const resolve = (current: Fields): Fields => {
      if (typeof patch !== 'function') return { ...resolvePatch(shown.storeName, patch, () => current) };
      const tables = Object.entries(shown.read() as Fields).filter(([key]) => TABLE_KEYS.includes(key));
      const fields = { ...resolvePatch(shown.storeName, patch, () => copyRecord(current, Object.fromEntries(tables))) };
      // `{ ...state, filter }` replaces no table.
      for (const [key, value] of tables) if (fields[key] === value) Reflect.deleteProperty(fields, key);
      return fields;
    };
    const fields = resolve(state);
    if (TABLE_KEYS.some((key) => Object.hasOwn(fields, key))) {
      openGuess()?.refuse('state', shown.storeName);
      return beneath.merge(fields);
    }
    if (!isRecord(fields['pagination'] ?? {})) {
      throw invalidArgument(shown.storeName, 'the pagination', fields['pagination'], 'an object');
    }
    const again = (current: Fields): Fields =>
      Object.fromEntries(Object.entries(resolve(current)).filter(([key]) => !TABLE_KEYS.includes(key)));
    const edit = new Edit(this.#layer, 'patch', typeof patch === 'function' ? again : fields);
    this.#change(() => own.push(edit.knowing(state, mergeFields(state, fields))));
  }

  replace(state: unknown): void {
    openGuess()?.refuse('state', this.#layers.core.name);
    this.#layers.beneath.replace(state);
  }

  add(input: unknown, options: EntityAddOptions = {}): void {
    const [layers, layer] = [this.#layers, this.#layer];
    assertList(layers.shown, 'add');
    const [after] = matchingKeys(layers.list, layer, options.afterId ?? null);
    const position = after === undefined ? (options.prepend ? 'first' : 'last') : { after };
    if (options.addByPagination || options.autoGotoLastPage) {
      assign(layer, 'paging', { ...options, prepend: position === 'first' });
      assign(layers, 'paged', [...layers.paged, layer]);
    }
    const rows = (Array.isArray(input) ? input : [input]).filter((row) => !layers.list.isGuessOnShow(row));
    this.#change(() => addRows(layers.list, layer, rows, position));
  }

  update<TEntity>(match: EntityMatch<TEntity>, patch: Patch<TEntity>): void {
    const { list, single } = this.#layers;
    const rows = [list, single].flatMap((table) =>
      matchingKeys(table, this.#layer, match).map((key) => ({ table, key })),
    );
    this.#change(() => rows.forEach(({ table, key }) => this.#updateRow(table, key, patch)));
  }

  remove<TEntity>(match: EntityMatch<TEntity>): void {
    const { list, shown } = this.#layers;
    assertList(shown, 'remove');
    const keys = matchingKeys(list, this.#layer, match);
    this.#change(() => {
      removeRows(list, this.#layer, keys);
      for (const key of keys) this.#handOnActiveId(key, null);
    });
  }

  move(id: Id, toIndex: number): void {
    const { list, shown } = this.#layers;
    if (!Number.isInteger(toIndex))
      throw invalidArgument(shown.storeName, 'the index to move to', toIndex, 'an integer');
    const [key] = matchingKeys(list, this.#layer, id);
    if (key === undefined) return;
    const others = shown.list.keys().filter((other) => other !== key);
    const after = others[Math.min(toIndex, others.length) - 1] as string | undefined;
    this.#change(() => list.push(key, new Edit(this.#layer, 'patch'), after === undefined ? 'first' : { after }));
  }

  #updateRow<TEntity>(table: LayeredTable, key: string, patch: Patch<TEntity>): void {
    const [layers, layer] = [this.#layers, this.#layer];
    const row = table.at(key, layer);
    if (!row) return;
    const resolve = (current: Fields): Fields => resolvePatch(layers.core.name, patch, () => current as TEntity);
    const fields = resolve(row);
    if (table.isGuessOnShow(fields)) return;
    const record = table.merge(row, fields);
    const id = table.shown.idOf(record, `"${key}", once patched,`);
    const kept =
      typeof patch === 'function' ? (current: Fields) => withoutId(table, resolve(current)) : withoutId(table, fields);
    const edit = new Edit(layer, 'patch', kept);
    if (String(id) === key) return table.push(key, edit.knowing(row, record));

    const isGuessed = table.stacks.get(key)?.edits.some((other) => other.kind === 'add' && other.layer === layer);
    if (!isGuessed && table.at(String(id), layer)) throw idInUse(layers.core.name, key, id);
    if (isGuessed || layer.isConfirmed) {
      table.rename(key, id);
      table.push(String(id), edit);
      layers.followId(key, id);
    } else {
      assign(layers, 'guessedIds', [...layers.guessedIds, new GuessedId(layers.shown, table, key, id, edit)]);
    }
    this.#handOnActiveId(key, id);
  }

  #handOnActiveId(key: string, activeId: Id | null): void {
    const { own } = this.#layers;
    if (!isActive(own.at(this.#layer) ?? {}, key)) return;
    own.push(new Edit(this.#layer, 'patch', (state) => (isActive(state, key) ? { activeId } : {})));
  }

  #change(change: () => void): void {
    this.#layers.change(change, this.#layer);
  }
}
