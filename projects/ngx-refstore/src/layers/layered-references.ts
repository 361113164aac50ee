import { type Fields, type Id, isId, isRecord } from 'ngx-refstore/internal';
import type { ReferenceTables } from '../references/reference-tables';
import type { KeyedTable } from '../tables/keyed-table';
import { Edit } from './edit';
import type { Layer } from './layer';
import { LayeredTable } from './layered-table';
import { addRows, matchingKeys, removeRows } from './row-edits';
import type { Stack } from './stack';

/** Stands for a table among the entries, since each model has tables of its own. */
const TABLE = /* @__PURE__ */ Symbol();

/** The layers on a store's references: on each table's records, and on the entries as one row. */
export class LayeredReferences {
  readonly tables = new Map<string, LayeredTable>();
  readonly #entries: Stack;

  constructor(
    readonly confirmed: ReferenceTables,
    readonly shown: ReferenceTables,
    stackFor: (base: Fields) => Stack,
  ) {
    this.#entries = stackFor(entriesOf(confirmed));
    // An entry that is one object hides the earlier ones, which joins still find.
    for (const name of confirmed.entries.keys()) {
      tableOf(confirmed, name).load(tableOf(shown, name).values());
      this.table(name);
    }
  }

  table(name: string): LayeredTable {
    let table = this.tables.get(name);
    if (!table) {
      const { owner } = this.#entries;
      table = new LayeredTable(tableOf(this.confirmed, name), tableOf(this.shown, name), owner.report);
      this.tables.set(name, table);
      // An ordinary write may have filled it just now.
      if (table.confirmed.size) table.show(true);
    }
    return table;
  }

  pull(): void {
    const entries = entriesOf(this.confirmed);
    for (const name of Object.keys(entries)) this.table(name);
    this.#entries.rebase(entries);
    for (const table of this.tables.values()) table.pull();
  }

  push(): void {
    putEntries(this.confirmed, this.#entries.confirmed);
    putEntries(this.shown, this.#entries.shown);
    for (const table of this.tables.values()) {
      table.confirm();
      table.show();
    }
  }

  merge(layer: Layer, references: Fields): void {
    for (const [name, given] of Object.entries(references)) {
      const table = this.table(name);
      if (table.isGuessOnShow(given) || (isRecord(given) && given === this.shown.entries.get(name))) continue;
      const value = Array.isArray(given) ? given.filter((record) => !table.isGuessOnShow(record)) : given;
      // Made on show first, where it is checked, and found to be a table or not. `push` then puts that right.
      this.shown.merge({ [name]: value });
      const entry = this.shown.entries.get(name);
      if (entry === undefined || value === undefined) continue;
      if (entry === table.shown) {
        if (value !== null) addRows(table, layer, Array.isArray(value) ? value : [value]);
        this.#markAsTable(layer, name);
      } else if (isRecord(value)) {
        const merge = (entries: Fields | undefined): Fields => mergeEntry(table.shown, entries?.[name], value);
        const merged = merge(this.#entries.at(layer));
        if (table.shown.hasId(merged)) addRows(table, layer, [{ ...value, ...idField(table.shown, merged) }]);
        this.#entries.push(new Edit(layer, 'patch', (entries) => ({ [name]: merge(entries) })));
      } else {
        removeRows(table, layer, table.order.keys());
        this.#entries.push(new Edit(layer, 'patch', { [name]: value }));
      }
    }
  }

  remove(layer: Layer, name: string, ids: unknown): void {
    this.shown.remove(name, ids);
    const table = this.table(name);
    const keys = matchingKeys(table, layer, ids as Id);
    removeRows(table, layer, keys);
    if (keys.length) this.#markAsTable(layer, name);
  }

  #markAsTable(layer: Layer, name: string): void {
    if (this.#entries.confirmed?.[name] !== TABLE) this.#entries.push(new Edit(layer, 'patch', { [name]: TABLE }));
  }
}

function tableOf(references: ReferenceTables, name: string): KeyedTable {
  // Only the name of a source gives anything else, and those never come here.
  return references.readable(name) as KeyedTable;
}

function entriesOf(references: ReferenceTables): Fields {
  const { entries } = references;
  return Object.fromEntries(
    entries.keys().map((name) => [name, entries.get(name) === tableOf(references, name) ? TABLE : entries.get(name)]),
  );
}

function putEntries(references: ReferenceTables, entries: Fields = {}): void {
  const values = Object.entries(entries).map(
    ([name, entry]) => [name, entry === TABLE ? tableOf(references, name) : entry] as const,
  );
  references.entries.replace(new Map(values));
}

/** An object with another id does not take over the fields of the one before. */
function mergeEntry(table: KeyedTable, entry: unknown, patch: Fields): Fields {
  const { idKey } = table.config;
  const isAnother = isId(patch[idKey]) && table.hasId(entry) && String(patch[idKey]) !== String(entry[idKey]);
  return isRecord(entry) && !isAnother ? table.merged(entry, patch) : patch;
}

function idField({ config: { idKey } }: KeyedTable, record: Fields): Fields {
  return { [idKey]: record[idKey] };
}
