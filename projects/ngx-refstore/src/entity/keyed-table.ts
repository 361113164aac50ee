import {
  type Cell,
  describeValue,
  equalRecords,
  type Fields,
  type Id,
  isId,
  isRecord,
  mergeFields,
  type Reader,
  RecordTable,
  RefstoreError,
} from 'ngx-refstore/internal';
import { invalidArgument } from '../store/invalid-argument';

export const DEFAULT_ID_KEY = '_id';

export interface KeyedTableConfig {
  readonly storeName: string;
  readonly idKey: string;
  /** The name of a reference table; none for the entities. */
  readonly reference?: string;
  /** Takes out of incoming fields what the table must not hold. */
  readonly clean?: (fields: Fields) => Fields;
}

/** A table of records that carry their own id. It checks what comes in, and keeps the objects whose values stay. */
export class KeyedTable<D extends Reader = Reader> extends RecordTable<Fields, D> {
  constructor(readonly config: KeyedTableConfig) {
    super();
  }

  /** Replaces all records. Two with one id are merged, at the place of the first. */
  load(inputs: readonly unknown[]): void {
    const records = new Map<string, Fields>();
    for (let position = 0; position < inputs.length; position++) {
      const record = this.#check(inputs[position], position);
      const key = String(record[this.config.idKey]);
      const earlier = records.get(key);
      records.set(key, earlier ? this.merged(earlier, record) : record);
    }
    if (this.size) {
      records.forEach((record, key) => {
        const stored = this.get(key);
        if (stored && equalRecords(stored, record)) records.set(key, stored);
      });
    }
    this.replace(records);
  }

  /** Merges known records where they are, and inserts the others as `set` does. Returns how many were new. */
  upsert(inputs: readonly unknown[], after?: Cell<Fields, D> | null): number {
    const { size } = this;
    for (let position = 0; position < inputs.length; position++) {
      const record = this.#check(inputs[position], position);
      const key = String(record[this.config.idKey]);
      const stored = this.get(key);
      if (stored) this.set(key, this.merged(stored, record));
      else after = this.set(key, record, after);
    }
    return this.size - size;
  }

  /** The record with the patch merged in. An id that is only spelled differently, `'1'` for `1`, is no change. */
  merged(record: Fields, patch: Fields): Fields {
    const { idKey, clean } = this.config;
    const [id, patchId] = [record[idKey], patch[idKey]];
    const fields = clean?.(patch) ?? patch;
    const respells = patchId !== id && isId(patchId) && String(patchId) === String(id);
    return mergeFields(record, respells ? { ...fields, [idKey]: id } : fields);
  }

  /** The cells with these ids, each once. Unknown ids, `null` and `undefined` match nothing. */
  cellsOf(ids: unknown): Cell<Fields, D>[] {
    const cells = new Set<Cell<Fields, D>>();
    for (const id of Array.isArray(ids) ? (ids as unknown[]) : [ids]) {
      if (id === null || id === undefined) continue;
      if (!isId(id)) throw invalidArgument(this.config.storeName, 'the id', id, 'a string or a number');
      const cell = this.cell(id);
      if (cell) cells.add(cell);
    }
    return [...cells];
  }

  /** `position` is the record's index in the input, or words that say which record it is. */
  idOf(record: Fields, position: number | string): Id {
    const { storeName, idKey, reference } = this.config;
    const id = record[idKey];
    if (isId(id)) return id;
    const fields = Object.keys(record);
    const found = id === undefined ? `it has: ${fields.join(', ') || 'no fields'}` : `it is ${describeValue(id)}`;
    throw new RefstoreError(
      'MISSING_ID',
      `${storeName}: ${this.#name(position)} has no "${idKey}" (${found}).`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && suggestId(id === undefined ? fields : [], reference),
    );
  }

  #check(input: unknown, position: number): Fields {
    if (!isRecord(input)) throw invalidArgument(this.config.storeName, this.#name(position), input, 'an object');
    this.idOf(input, position);
    return this.config.clean?.(input) ?? input;
  }

  #name(position: number | string): string {
    const { reference } = this.config;
    return reference === undefined ? `entity ${position}` : `references.${reference}[${position}]`;
  }
}

function suggestId(fields: readonly string[], reference: string | undefined): string {
  const likely = fields.find((field) => /^(_?id|uu?id|key)$/i.test(field));
  const option = (key: string): string =>
    reference === undefined ? `{ idKey: '${key}' }` : `{ referencesIdKeys: { ${reference}: '${key}' } }`;
  return likely
    ? `Pass ${option(likely)} to the constructor.`
    : `Give it a string or a number as its id, or name the id field with ${option('…')}.`;
}
