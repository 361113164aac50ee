import {
  assertExactId,
  describeValue,
  equalRecords,
  type Fields,
  type Id,
  invalidArgument,
  isId,
  isRecord,
  mergeFields,
  RecordTable,
  RefstoreError,
  type Slot,
} from 'ngx-refstore/internal';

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
export class KeyedTable extends RecordTable<Fields> {
  constructor(readonly config: KeyedTableConfig) {
    super();
  }

  /** Replaces all records. */
  load(inputs: readonly unknown[]): void {
    if (!this.size) {
      // With nothing to compare, the first load can do without a second index.
      for (let position = 0; position < inputs.length; position++) this.#put(this.#checked(inputs[position], position));
      return;
    }
    const records = this.#byKey(inputs);
    records.forEach((record, key) => {
      const stored = this.get(key);
      if (stored && equalRecords(stored, record)) records.set(key, stored);
    });
    this.replace(records);
  }

  /** Merges known records where they are, and inserts the others as `set` does. Returns how many were new. */
  upsert(inputs: readonly unknown[], after?: Slot): number {
    const { size } = this;
    for (const record of this.#byKey(inputs).values()) after = this.#put(record, after) ?? after;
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

  /** The slots of these ids, each once. Unknown ids, `null` and `undefined` match nothing. */
  slotsOf(ids: unknown): Slot[] {
    const slots = new Set<Slot>();
    for (const id of Array.isArray(ids) ? (ids as unknown[]) : [ids]) {
      if (id === null || id === undefined) continue;
      if (!isId(id)) throw invalidArgument(this.config.storeName, 'the id', id, 'a string or a number');
      const slot = this.slotOf(id);
      if (slot) slots.add(slot);
    }
    return [...slots];
  }

  hasId(value: unknown): value is Fields {
    return isRecord(value) && isId(value[this.config.idKey]);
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

  /** Merges a checked record, or inserts it and returns its slot. */
  #put(record: Fields, after?: Slot): Slot | undefined {
    const id = record[this.config.idKey] as Id;
    const stored = this.get(id);
    if (!stored) return this.insert(String(id), record, after);
    this.set(id, this.#asOne(stored, record));
    return undefined;
  }

  /** Two records with one id are merged, at the place of the first, so that the table sees only the outcome. */
  #byKey(inputs: readonly unknown[]): Map<string, Fields> {
    const records = new Map<string, Fields>();
    for (let position = 0; position < inputs.length; position++) {
      const record = this.#checked(inputs[position], position);
      const key = String(record[this.config.idKey]);
      const earlier = records.get(key);
      records.set(key, earlier ? this.#asOne(earlier, record) : record);
    }
    return records;
  }

  /** Alone, a rounded id does no harm here, and stored states have them. Met twice, it may be two records. */
  #asOne(earlier: Fields, record: Fields): Fields {
    const { storeName, idKey, reference = 'entities' } = this.config;
    assertExactId(record[idKey], () => `${storeName}: the "${idKey}" of two ${reference}`);
    return this.merged(earlier, record);
  }

  #checked(input: unknown, position: number): Fields {
    const { storeName, clean } = this.config;
    if (!isRecord(input)) throw invalidArgument(storeName, this.#name(position), input, 'an object');
    this.idOf(input, position);
    return clean?.(input) ?? input;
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
