import { copyRecord, type Id, isId, isRecord, RefstoreError, type Writing } from 'ngx-refstore/internal';
import type { Tables } from '../../records/tables/tables';

// How deep in an argument a temporary id is looked for.
const MAX_DEPTH = 16;

interface TemporaryId {
  /** Of the request that creates the record. */
  readonly order: number;
  readonly madeAt: number;
  real?: Id;
}

/**
 * The ids of records that are shown before they exist. They are remembered beyond the create, because a form that was
 * opened on such a record still names it so.
 */
export class TemporaryIds {
  readonly #ids = new Map<string, TemporaryId>();
  /** By request, its guess. */
  readonly #guesses = new Map<number, Writing | undefined>();

  make(order: number, count: number): string {
    const id = `optimistic-${order}-${count}`;
    this.#ids.set(id, { order, madeAt: Date.now() });
    return id;
  }

  has(id: Id): boolean {
    return this.#ids.has(String(id));
  }

  assume(order: number, guess: Writing | undefined): void {
    this.#guesses.set(order, guess);
  }

  guessOf(order: number): Writing | undefined {
    return this.#guesses.get(order);
  }

  /** Each temporary id becomes the id that stands in its place in the real result, and its row that record's. */
  confirm(order: number, writing: Writing, tables: Tables): void {
    const guess = this.#guesses.get(order);
    const pair = (assumed: unknown, real: unknown): void => {
      const known = typeof assumed === 'string' ? this.#ids.get(assumed) : undefined;
      if (known?.order === order && isId(real)) {
        known.real = real;
        for (const [name, written] of guess?.tables ?? []) {
          const table = tables.entity(name);
          if (written.get(assumed as Id) && typeof table.get(real) !== 'object')
            table.origins.set(String(real), assumed as string);
        }
      }
      if (typeof assumed !== 'object' || !assumed || typeof real !== 'object' || !real) return;
      for (const [key, inner] of Object.entries(assumed)) pair(inner, Reflect.get(real, key));
    };
    if (guess && guess !== writing && this.#ids.size) pair(guess.result, writing.result);
  }

  end(order: number): void {
    this.#guesses.delete(order);
  }

  /** Forgets those for which the test fails, unless their request is under way. */
  retain(isRecent: (time: number) => boolean): void {
    for (const [id, { order, madeAt }] of this.#ids)
      if (!this.#guesses.has(order) && !isRecent(madeAt)) this.#ids.delete(id);
  }

  /** The requests that have yet to give the real ids for these arguments. */
  createsNamedBy(args: readonly unknown[]): Set<number> {
    const orders = new Set<number>();
    this.#replace(args, (id, { order, real }) => (real === undefined && orders.add(order), id));
    return orders;
  }

  /** The arguments with the real ids that are known: the same array, if there are none. */
  realArgs(args: readonly unknown[]): readonly unknown[] {
    return this.#replace(args, (id, { real }) => real ?? id);
  }

  /** The same, once the creates have ended. Throws if one has not given an id. */
  sendableArgs(args: readonly unknown[]): readonly unknown[] {
    return this.#replace(args, (id, { real }) => {
      if (real !== undefined) return real;
      throw new RefstoreError('NOT_CREATED', `The request names the record "${id}", which could not be created.`);
    });
  }

  #replace(args: readonly unknown[], swap: (id: string, known: TemporaryId) => Id): readonly unknown[] {
    if (!this.#ids.size) return args;
    // An argument may be a record from the cache, which can lead to all others, and back to itself.
    const visited = new Map<object, unknown>();
    const visit = (value: unknown, depth: number): unknown => {
      const known = typeof value === 'string' && this.#ids.get(value);
      if (known) return swap(value, known);
      if (depth > MAX_DEPTH || (!Array.isArray(value) && !isRecord(value))) return value;
      if (visited.has(value)) return visited.get(value);
      visited.set(value, value);
      const changes = Object.entries(value).flatMap(([key, inner]) => {
        const replaced = visit(inner, depth + 1);
        return Object.is(replaced, inner) ? [] : [[key, replaced]];
      });
      if (!changes.length) return value;
      const fields = Object.fromEntries(changes);
      const copy = Array.isArray(value) ? Object.assign([...value], fields) : copyRecord(value, fields);
      visited.set(value, copy);
      return copy;
    };
    return visit(args, 0) as readonly unknown[];
  }
}
