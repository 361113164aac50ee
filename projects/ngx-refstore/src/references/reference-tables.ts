import {
  equalValues,
  type Fields,
  invalidArgument,
  isId,
  isRecord,
  onRollback,
  type Reader,
  RecordTable,
  RefstoreError,
} from 'ngx-refstore/internal';
import { DEFAULT_ID_KEY, KeyedTable } from '../tables/keyed-table';
import { trackSource } from '../signals/track-source';
import { invalidSource } from './invalid-source';
import type { ReadableTable } from './reference-source';
import { MergeReferencesStrategy, type UntypedReferencesOptions } from './references-options';
import { parseRelations, type Relation } from './relations';
import type { SourcedTable } from './sourced-table';

/** A store's `references`: tables of records, and entries of any other kind beside them. */
export class ReferenceTables {
  /** What the store has under each name: a `KeyedTable`, or the value of another kind of entry. */
  readonly entries = new RecordTable<unknown>();
  readonly relations: readonly Relation[];
  /** The tables that live elsewhere, and so are not among the entries. */
  readonly sources: ReadonlyMap<string, SourcedTable>;

  readonly #storeName: string;
  readonly #idKeys: ReadonlyMap<string, string>;
  readonly #strategy: MergeReferencesStrategy | undefined;
  // Made on first mention and never replaced, so a row can wait for a table that has not arrived.
  readonly #tables = new Map<string, KeyedTable>();
  // Under these names one object is a record of a table. Under any other it is an entry of its own.
  readonly #tableNames: Set<string>;
  readonly #optionNames: readonly string[];

  constructor(storeName: string, options: UntypedReferencesOptions, sources: ReadonlyMap<string, SourcedTable>) {
    this.sources = sources;
    this.#storeName = storeName;
    this.#idKeys = new Map(Object.entries(options.referencesIdKeys ?? {}));
    this.#strategy = options.mergeReferencesStrategy;
    this.relations = parseRelations(storeName, options.relations);
    this.#optionNames = [...this.#idKeys.keys(), ...this.relations.map(({ table }) => table)];
    this.#tableNames = new Set(this.#optionNames);
  }

  /** Where joins find the records of a table. */
  readable(name: string): ReadableTable {
    return this.sources.get(name) ?? this.#table(name);
  }

  /** The names of the entries and of the sources. */
  keys(reader?: Reader): string[] {
    return [...this.entries.keys(reader), ...this.sources.keys()];
  }

  /** Something other than `undefined`, if there is an entry or a source of that name. */
  get(name: string, reader?: Reader): unknown {
    return this.sources.get(name) ?? this.entries.get(name, reader);
  }

  /** An entry as the state shows it: a table as an array. */
  entry(name: string, reader?: Reader): unknown {
    const entry = this.entries.get(name, reader);
    return entry instanceof KeyedTable ? entry.values(reader) : (this.sources.get(name)?.values(reader) ?? entry);
  }

  /** All entries, for a `computed`. */
  snapshot(): Fields {
    trackSource(this.entries.changes);
    for (const entry of this.entries.values()) if (entry instanceof KeyedTable) trackSource(entry.changes);
    return Object.fromEntries(this.entries.keys().map((name) => [name, this.entry(name)]));
  }

  replace(references: unknown): void {
    const entries = new Map<string, unknown>();
    for (const [name, value] of this.#ownEntries(references)) {
      const table = this.#table(name);
      const records = this.#asRecords(name, value);
      const existing = this.entries.get(name);
      const isKept = !records && equalValues(existing, value);
      if (!isKept) table.load(records ?? (table.hasId(value) ? [value] : []));
      entries.set(name, records ? table : isKept ? existing : value);
    }
    for (const [name, table] of this.#tables) if (!entries.has(name)) table.load([]);
    this.entries.replace(entries);
  }

  merge(references: unknown): void {
    for (const [name, value] of this.#ownEntries(references)) {
      // A server says "no news of this table" with null.
      if (value === undefined || (value === null && this.#tableNames.has(name))) continue;
      if (!this.entries.slotOf(name) && !this.#admits(name)) continue;

      const records = this.#asRecords(name, value);
      if (records) this.#table(name).upsert(records);
      this.entries.set(name, records ? this.#table(name) : this.#mergeOther(name, value));
    }
  }

  remove(name: string, ids: unknown): void {
    if (this.sources.has(name)) {
      throw invalidSource(
        `${this.#storeName}: the table "${name}" lives in its source, where others read it too.`,
        (typeof ngDevMode === 'undefined' || ngDevMode) && 'Remove the records there.',
      );
    }
    const table = this.#table(name);
    const slots = table.slotsOf(ids);
    if (!slots.length) return;
    for (const slot of slots) table.delete(slot);
    // Its records may have come one by one, as objects. Now it is known to be a table.
    this.#declareTable(name);
    this.entries.set(name, table);
  }

  #table(name: string): KeyedTable {
    let table = this.#tables.get(name);
    if (!table) {
      const idKey = this.#idKeys.get(name) ?? DEFAULT_ID_KEY;
      this.#tables.set(name, (table = new KeyedTable({ storeName: this.#storeName, idKey, reference: name })));
    }
    return table;
  }

  /** Merges into the sources what belongs there, and returns the rest. */
  #ownEntries(references: unknown): [string, unknown][] {
    const given = references ?? {};
    if (!isRecord(given)) throw invalidArgument(this.#storeName, '"references"', given, 'an object of tables');
    for (const [name, source] of this.sources) if (Object.hasOwn(given, name)) source.merge(given[name]);
    return Object.entries(given).filter(([name]) => !this.sources.has(name));
  }

  /** The records, if this entry is a table. */
  #asRecords(name: string, value: unknown): readonly unknown[] | undefined {
    if (!Array.isArray(value)) {
      if (value === undefined || !this.#tableNames.has(name)) return undefined;
      return value === null ? [] : [value];
    }
    if (!this.#isPlainArray(name, value)) {
      this.#declareTable(name);
      return value;
    }
    // An empty array may have passed for a table.
    if (this.#tableNames.delete(name)) onRollback(() => this.#tableNames.add(name));
    return undefined;
  }

  /** Such as a list of ids. In place of a table that an option names, or that has records, it is a mistake. */
  #isPlainArray(name: string, items: readonly unknown[]): boolean {
    if (items.some(isRecord) || this.#optionNames.includes(name)) return false;
    return items.length ? !this.#table(name).size : Array.isArray(this.entries.get(name));
  }

  #declareTable(name: string): void {
    if (this.#tableNames.has(name)) return;
    this.#tableNames.add(name);
    onRollback(() => this.#tableNames.delete(name));
  }

  /**
   * Merges into an entry that is no table. An object with an id may yet be a lone record of a table that nothing has
   * declared, so joins find it by that id, and one with another id does not take over its fields.
   */
  #mergeOther(name: string, value: unknown): unknown {
    const table = this.#table(name);
    const existing = this.entries.get(name);
    if (!isRecord(value)) {
      table.load([]);
      return equalValues(existing, value) ? existing : value;
    }
    const { idKey } = table.config;
    const isAnother = isId(value[idKey]) && table.hasId(existing) && String(value[idKey]) !== String(existing[idKey]);
    const merged = isRecord(existing) && !isAnother ? table.merged(existing, value) : value;
    if (!isId(merged[idKey])) return merged;
    table.upsert([merged]);
    return table.get(String(merged[idKey]));
  }

  #admits(name: string): boolean {
    if (this.#strategy !== MergeReferencesStrategy.ThrowError) return this.#strategy !== MergeReferencesStrategy.Ignore;
    throw new RefstoreError(
      'UNKNOWN_TABLE',
      `${this.#storeName}: the references have no table "${name}" to merge into.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `Initialize them with { ${name}: [] }, or choose another mergeReferencesStrategy.`,
    );
  }
}
