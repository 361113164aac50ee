import { nextSweep, Source } from './source';

/** A source per key, made when somebody reads that key and dropped when nobody does any more. */
export class SourceMap<K> {
  readonly #sources = new Map<K, Source>();
  #sweepAt = nextSweep(0);

  get(key: K): Source {
    let source = this.#sources.get(key);
    if (!source) {
      if (this.#sources.size >= this.#sweepAt) this.#sweep();
      this.#sources.set(key, (source = new Source()));
    }
    return source;
  }

  notify(key: K): void {
    const source = this.#sources.size && this.#sources.get(key);
    if (!source) return;
    this.#sources.delete(key);
    source.notify();
  }

  #sweep(): void {
    for (const [key, source] of this.#sources) if (!source.hasReaders) this.#sources.delete(key);
    this.#sweepAt = 2 * nextSweep(this.#sources.size);
  }
}
