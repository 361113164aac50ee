import { nextSweep, type Source } from './source';

/** A source per key, made when somebody reads that key and dropped when nobody does any more. */
export class SourceMap<K, S extends Source = Source> {
  readonly #sources = new Map<K, S>();
  readonly #create: (key: K) => S;
  #sweepAt = nextSweep(0);

  constructor(create: (key: K) => S) {
    this.#create = create;
  }

  get(key: K): S {
    let source = this.#sources.get(key);
    if (!source) {
      if (this.#sources.size >= this.#sweepAt) this.sweep();
      this.#sources.set(key, (source = this.#create(key)));
    }
    return source;
  }

  notify(key: K): void {
    const source = this.#sources.size && this.#sources.get(key);
    if (!source) return;
    this.#sources.delete(key);
    source.notify();
  }

  /** Drops the sources that nobody reads. */
  sweep(): void {
    for (const [key, source] of this.#sources) if (!source.hasReaders) this.#sources.delete(key);
    this.#sweepAt = nextSweep(this.#sources.size);
  }
}
