import { type Id, isId, isPlainObject, isRecord, RefstoreError } from 'ngx-refstore/internal';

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

  #replace<T>(value: T, swap: (id: string, known: TemporaryId) => Id, parents: unknown[] = []): T {
    if (!this.#ids.size) return value;
    const known = typeof value === 'string' ? this.#ids.get(value) : undefined;
    if (known) return swap(value as string, known) as T;
    if ((!Array.isArray(value) && !isRecord(value)) || parents.includes(value)) return value;
    const entries = Object.entries(value).map(
      ([key, inner]) => [key, this.#replace(inner, swap, [...parents, value])] as const,
    );
    if (entries.every(([key, inner]) => Object.is(inner, Reflect.get(value, key)))) return value;
    const copy = Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
    return Array.isArray(value) || isPlainObject(value)
      ? (copy as T)
      : Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
  }
}
