/** Hands back the object that it is given, so that a subclass's private fields go onto that. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Returning {
  constructor(target: object) {
    return target;
  }
}

/** Private fields are hidden from every copy and comparison, and cost a tenth of a WeakMap's entry. */
class Row extends Returning {
  readonly #table: string;
  readonly #origin: string;

  constructor(record: object, table: string, origin: string) {
    super(record);
    this.#table = table;
    this.#origin = origin;
  }

  static keyOf(record: object): string | undefined {
    return #table in record ? `${record.#table} ${record.#origin}` : undefined;
  }

  static isMarked(record: object): boolean {
    return #table in record;
  }
}

/** `origin` is the first id that the record had. */
export function markRow(record: object, table: string, origin: string): void {
  if (!Row.isMarked(record)) new Row(record, table, origin);
}

/**
 * What to `track` a record from the cache by. It is the same for a guessed record and the real one, and across a change
 * of id, so the row keeps its element and its focus. Any other object is tracked by its identity.
 */
export function rowKey(record: object | null | undefined): unknown {
  return (record && Row.keyOf(record)) ?? record;
}
