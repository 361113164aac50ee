import { type ListDelta, type RecordTable, referenceKey, type WrittenList } from 'ngx-refstore/internal';

/** What one guess has put into a cell: a value, or an edit of whichever list lies below it. */
export type Cover = { readonly order: number } & ({ readonly value: unknown } | { readonly delta: ListDelta });

/** One place in a table that some guess has read or written: its confirmed value, and the guesses over that. */
export class Cell {
  /** By the order of their requests, the guesses that have read it, and what they found. */
  readonly readers = new Map<number, unknown>();

  #confirmed: unknown;
  /** Oldest first. */
  readonly #covers: Cover[] = [];
  /** The last value that took folding, and how many covers it includes. */
  #folded: { readonly count: number; readonly value: unknown } | undefined;

  constructor(
    readonly table: RecordTable<unknown>,
    readonly key: string,
  ) {
    this.#confirmed = table.get(key);
  }

  get covers(): readonly Cover[] {
    return this.#covers;
  }

  confirm(value: unknown): void {
    this.#confirmed = value;
    this.#folded = undefined;
  }

  cover(cover: Cover): void {
    const index = this.#countBelow(cover.order);
    this.#covers.splice(index, 0, cover);
    if (index < (this.#folded?.count ?? 0)) this.#folded = undefined;
  }

  uncover(order: number): void {
    this.#covers.splice(this.#countBelow(order), 1);
    this.#folded = undefined;
  }

  /** The value with the guesses that are older than this. With 0, the confirmed one. */
  below(order: number): unknown {
    const count = this.#countBelow(order);
    if (this.#folded?.count === count) return this.#folded.value;
    const deltas: ListDelta[] = [];
    let value = this.#confirmed;
    for (let index = count - 1; index >= 0; index--) {
      const cover = this.#covers[index];
      if ('value' in cover) ({ value } = cover);
      if ('value' in cover) break;
      deltas.push(cover.delta);
    }
    if (!deltas.length || !value) return value;
    this.#folded = { count, value: fold(value as WrittenList, deltas.reverse()) };
    return this.#folded.value;
  }

  #countBelow(order: number): number {
    let [low, high] = [0, this.#covers.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#covers[middle].order < order) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Makes all the edits in one pass over the list. */
function fold(list: WrittenList, deltas: readonly ListDelta[]): WrittenList {
  // The front is kept backwards, so that both ends grow by appending.
  const [front, back, gone] = [new Map<string, unknown>(), new Map<string, unknown>(), new Set<string>()];
  let { total } = list;
  for (const delta of deltas) {
    for (const key of delta.removed.map(referenceKey)) if (!front.delete(key) && !back.delete(key)) gone.add(key);
    for (let index = delta.front.length - 1; index >= 0; index--)
      front.set(referenceKey(delta.front[index]), delta.front[index]);
    for (const reference of delta.back) back.set(referenceKey(reference), reference);
    if (total !== undefined) total = Math.max(total + delta.count, 0);
  }
  const rows = list.items as readonly unknown[];
  const kept = gone.size ? rows.filter((reference) => !gone.has(referenceKey(reference))) : rows;
  const items = [...front.values()].reverse().concat(kept, [...back.values()]);
  return { ...list, items, ...(total !== undefined && { total }) };
}
