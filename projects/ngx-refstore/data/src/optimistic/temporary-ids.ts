import { copyRecord, type Id, isId, isRecord, RefstoreError } from 'ngx-refstore/internal';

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
  /** By request, its optimistic result. */
  readonly #results = new Map<number, unknown>();

  make(order: number, count: number): string {
    const id = `optimistic-${order}-${count}`;
    this.#ids.set(id, { order, madeAt: Date.now() });
    return id;
  }

  assume(order: number, result: unknown): void {
    if (this.#ids.size) this.#results.set(order, result);
  }

  /** Each temporary id becomes the id that stands in its place in the real result. */
  confirm(order: number, result: unknown): void {
    const pair = (assumed: unknown, real: unknown): void => {
      const known = typeof assumed === 'string' ? this.#ids.get(assumed) : undefined;
      if (known?.order === order && isId(real)) known.real = real;
      if (typeof assumed !== 'object' || !assumed || typeof real !== 'object' || !real) return;
      for (const [key, inner] of Object.entries(assumed)) pair(inner, Reflect.get(real, key));
    };
    if (this.#results.has(order)) pair(this.#results.get(order), result);
  }

  end(order: number): void {
    this.#results.delete(order);
  }

  /** Forgets those for which the test fails, unless their request is under way. */
  retain(isRecent: (time: number) => boolean): void {
    for (const [id, { order, madeAt }] of this.#ids)
      if (!this.#results.has(order) && !isRecent(madeAt)) this.#ids.delete(id);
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
