import { ensure, equalValues, type RecordTable, Source, SourceMap } from 'ngx-refstore/internal';
import { Draft } from '../tables/draft';

/** Writes what is assumed of one request into a draft of all that is below it. */
export type Layer = (draft: Draft) => void;

/**
 * The tables hold the confirmed data with the layers applied over it, oldest first. A layer is never undone: on every
 * write the layers that remain are applied afresh, so a failed request leaves no trace, whatever came after it.
 * Readers hear only of the values that then differ.
 */
export class Layers {
  readonly #layers = new Map<number, Layer>();
  readonly #report: (error: unknown) => void;
  // The confirmed value of each place that a layer has written. Everywhere else, the tables have it.
  #covered = new Draft();
  readonly #covers = new Map<RecordTable<unknown>, SourceMap<string>>();

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  get size(): number {
    return this.#layers.size;
  }

  covers(table: RecordTable<unknown>, key: string): boolean {
    return this.#covered.has(table, key);
  }

  /** Notifies when `covers` may have changed. */
  coverOf(table: RecordTable<unknown>, key: string): Source {
    return ensure(this.#covers, table, () => new SourceMap<string>(() => new Source())).get(key);
  }

  /** A draft for the next confirmed write. */
  draft(): Draft {
    return new Draft(this.#covered);
  }

  add(order: number, layer: Layer): void {
    const isOnTop = [...this.#layers.keys()].every((other) => other < order);
    this.#layers.set(order, layer);
    // A manager may have held its request back.
    if (!isOnTop) return this.commit(this.draft());

    // The tables show all that is below it already, so sending many mutations at once does not redo each other's.
    const top = new Draft();
    const errors = this.#apply(order, layer, top);
    top.forEach((table, key, value) => {
      this.#covered.set(table, key, this.#covered.get(table, key));
      show(table, key, value);
    });
    this.#tell(top);
    errors.forEach(this.#report);
  }

  /** Takes a layer off, if the request has one. */
  remove(order: number): void {
    if (this.#layers.has(order)) this.commit(this.draft(), order);
  }

  clear(): void {
    this.#layers.clear();
    this.#tell(this.#covered);
    this.#covered = new Draft();
  }

  /** Makes a draft the confirmed data, in place of the layer of its request. */
  commit(confirmed: Draft, replacing?: number): void {
    if (replacing !== undefined) this.#layers.delete(replacing);
    const top = new Draft(confirmed);
    const oldestFirst = [...this.#layers].sort(([a], [b]) => a - b);
    const errors = oldestFirst.flatMap(([order, layer]) => this.#apply(order, layer, top));

    const covered = new Draft();
    top.forEach((table, key) => covered.set(table, key, confirmed.get(table, key)));
    for (const draft of [this.#covered, confirmed, top])
      draft.forEach((table, key) => show(table, key, top.get(table, key)));
    this.#tell(this.#covered);
    this.#tell((this.#covered = covered));
    errors.forEach(this.#report);
  }

  #tell(covered: Draft): void {
    if (this.#covers.size) covered.forEach((table, key) => this.#covers.get(table)?.notify(key));
  }

  /** Applies a layer as a whole, or else ends it and gives what it threw. */
  #apply(order: number, layer: Layer, top: Draft): unknown[] {
    try {
      const draft = new Draft(top);
      layer(draft);
      draft.forEach((table, key, value) => top.set(table, key, value));
      return [];
    } catch (error) {
      // The request goes on without a guess: what the user entered must still reach the server.
      this.#layers.delete(order);
      return [error];
    }
  }
}

function show(table: RecordTable<unknown>, key: string, value: unknown): void {
  const slot = table.slotOf(key);
  if (value === undefined) {
    if (slot) table.delete(slot);
  } else if (!slot || !equalValues(table.valueAt(slot), value)) {
    table.set(key, value);
  }
}
