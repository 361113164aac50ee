import { Source } from 'ngx-refstore/internal';

/** Counts, by entity, the writes that are being sent. It notifies when one begins or ends. */
export class WritesUnderWay extends Source {
  readonly #counts = new Map<string, number>();

  /** Returns the function that notes the write's end. */
  begin(tables: readonly string[]): () => void {
    this.#count(tables, 1);
    return () => this.#count(tables, -1);
  }

  hasAny(tables: Iterable<string>): boolean {
    return [...tables].some((name) => this.#counts.get(name));
  }

  #count(tables: readonly string[], step: number): void {
    for (const name of tables) this.#counts.set(name, (this.#counts.get(name) ?? 0) + step);
    this.notify();
  }
}
