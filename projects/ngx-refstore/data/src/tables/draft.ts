import { ensure, newMap, type RecordTable } from 'ngx-refstore/internal';

/** Changes over another draft, or over the tables, that nobody has seen yet. `undefined` stands for "not there". */
export class Draft {
  readonly #changes = new Map<RecordTable<unknown>, Map<string, unknown>>();
  readonly #base: Draft | undefined;

  constructor(base?: Draft) {
    this.#base = base;
  }

  get<T>(table: RecordTable<T>, key: string): T | undefined {
    const changes = this.#changes.get(table);
    const value = changes?.get(key);
    if (value !== undefined || changes?.has(key)) return value as T | undefined;
    return this.#base ? this.#base.get(table, key) : table.get(key);
  }

  /** Whether it has a change of its own there. */
  has(table: RecordTable<unknown>, key: string): boolean {
    return !!this.#changes.get(table)?.has(key);
  }

  set<T>(table: RecordTable<T>, key: string, value: T | undefined): void {
    ensure(this.#changes, table, newMap).set(key, value);
  }

  keys(table: RecordTable<unknown>): string[] {
    const below = this.#base ? this.#base.keys(table) : table.keys();
    const changes = this.#changes.get(table);
    return changes
      ? [...new Set([...below, ...changes.keys()])].filter((key) => this.get(table, key) !== undefined)
      : below;
  }

  /** Visits its own changes. */
  forEach(visit: (table: RecordTable<unknown>, key: string, value: unknown) => void): void {
    this.#changes.forEach((changes, table) => changes.forEach((value, key) => visit(table, key, value)));
  }
}
