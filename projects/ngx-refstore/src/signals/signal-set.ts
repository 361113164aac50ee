import {
  consumerDestroy,
  producerAccessed,
  producerUpdateValueVersion,
  REACTIVE_NODE,
  type ReactiveNode,
  setActiveConsumer,
} from '@angular/core/primitives/signals';

/**
 * The Signals that many runs have read between them. A `computed` forgets what its last run read, which is wrong for
 * one that keeps the results of earlier runs.
 */
export class SignalSet {
  readonly #versions = new Map<ReactiveNode, number>();
  readonly #listener = Object.assign(Object.create(REACTIVE_NODE) as ReactiveNode, {
    consumerOnSignalRead: (signal: ReactiveNode) => this.#versions.set(signal, signal.version),
  });

  get size(): number {
    return this.#versions.size;
  }

  hasChanged(): boolean {
    for (const [signal, version] of this.#versions) {
      producerUpdateValueVersion(signal);
      if (signal.version !== version) return true;
    }
    return false;
  }

  clear(): void {
    this.#versions.clear();
  }

  /** Adds what `run` reads, and makes the running `computed` depend on the whole set. Ask `hasChanged` first. */
  record(run: () => void): void {
    const outer = setActiveConsumer(this.#listener);
    try {
      run();
    } finally {
      setActiveConsumer(outer);
      consumerDestroy(this.#listener);
      for (const signal of this.#versions.keys()) producerAccessed(signal);
    }
  }
}
