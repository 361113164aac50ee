import { ensure, type ListDelta, newMap, type RecordTable } from 'ngx-refstore/internal';

/** What a draft lies on. A guess's ground notes what is asked of it, and so knows when the guess has to be made again. */
export interface Ground {
  /** With `isGlance`, the caller depends only on what it `watch`es, and on the records that it names. */
  get<T>(table: RecordTable<T>, key: string, isGlance?: boolean): T | undefined;
  keys(table: RecordTable<unknown>): string[];
  /** The caller depends on a table's keys, on which lists an entity's `keepers` have, or on one of `changedIds`. */
  watch?(subject: object): void;
}

const ON_SHOW: Ground = { get: (table, key) => table.get(key), keys: (table) => table.keys() };

/** Changes that nobody has seen yet, by default over all that is on show. `undefined` stands for "not there". */
export class Draft {
  /** How each list that was only edited differs from the one below. */
  deltas: Map<unknown, ListDelta> | undefined;

  /** What the guesses watch whose arguments may name a record to which this gives another id. */
  changedIds: object[] | undefined;

  readonly #changes = new Map<RecordTable<unknown>, Map<string, unknown>>();

  constructor(readonly ground: Ground = ON_SHOW) {}

  get<T>(table: RecordTable<T>, key: string, isGlance?: boolean): T | undefined {
    const changes = this.#changes.get(table);
    const value = changes?.get(key);
    return value !== undefined || changes?.has(key) ? (value as T | undefined) : this.ground.get(table, key, isGlance);
  }

  set<T>(table: RecordTable<T>, key: string, value: T | undefined, delta?: ListDelta): void {
    const changes = ensure(this.#changes, table, newMap);
    if (delta && !changes.has(key)) (this.deltas ??= new Map()).set(value, delta);
    changes.set(key, value);
  }

  keys(table: RecordTable<unknown>): string[] {
    const below = this.ground.keys(table);
    const changes = this.#changes.get(table);
    return changes
      ? [...new Set([...below, ...changes.keys()])].filter((key) => this.get(table, key, true) !== undefined)
      : below;
  }

  /** Visits its own changes. */
  forEach(visit: (table: RecordTable<unknown>, key: string, value: unknown) => void): void {
    this.#changes.forEach((changes, table) => changes.forEach((value, key) => visit(table, key, value)));
  }
}
