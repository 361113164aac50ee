import { DELETED, sameMembers, type SchemaNode } from 'ngx-refstore/internal';
import { type Flaw, Memo } from './memo';

/** A long list, which is patched: each item is a run of its own, so a change names the positions to read again. */
export class ListMemo extends Memo {
  #values: readonly unknown[];
  #items: unknown[];
  // An item's run is its index plus a multiple of the length.
  #runs: number[];
  #outdated: number[];
  #deleted = 0;
  readonly #flaws = new Map<number, Flaw>();

  constructor(
    readonly node: SchemaNode,
    values: readonly unknown[],
    previousOutput: unknown,
  ) {
    super();
    this.input = this.#values = values;
    this.output = previousOutput;
    this.#items = new Array<unknown>(values.length).fill(undefined);
    this.#runs = values.map((_, index) => index);
    this.#outdated = this.#runs.slice();
  }

  override isLive(run: number): boolean {
    return this.#runs[run % this.#values.length] === run;
  }

  override invalidate(run?: number): void {
    if (run !== undefined) {
      const index = run % this.#values.length;
      this.#runs[index] += this.#values.length;
      this.#outdated.push(index);
      this.#flaws.delete(index);
    }
    super.invalidate();
  }

  override spoil(flaw: Flaw, run = this.run): void {
    this.#flaws.set(run % this.#values.length, flaw);
    super.spoil(flaw);
  }

  override dispose(): void {
    super.dispose();
    this.#values = this.#items = this.#runs = this.#outdated = [];
  }

  /** `read` must not throw. */
  refresh(read: (value: unknown, previous: unknown) => unknown): void {
    if (this.isCurrent) return;
    this.isCurrent = true;
    [this.flaw] = this.#flaws.values();
    const outdated = this.#outdated;
    this.#outdated = [];
    let differs = false;
    for (const index of outdated) {
      this.run = this.#runs[index];
      const before = this.#items[index];
      const item = (this.#items[index] = read(this.#values[index], before));
      this.#deleted += Number(item === DELETED) - Number(before === DELETED);
      differs ||= item !== before;
    }
    const isFirst = outdated.length === this.#values.length;
    if (!differs && !isFirst) return;
    const output = this.#deleted ? this.#items.filter((item) => item !== DELETED) : this.#items.slice();
    if (!isFirst || !sameMembers(this.output, output)) this.output = output;
  }
}
