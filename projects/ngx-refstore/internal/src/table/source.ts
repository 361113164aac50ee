/**
 * Whoever reads sources. One reader may stand for many computations, such as the rows of a list, and tells their runs
 * apart by number: that way a row costs no object of its own.
 */
export interface Reader {
  /** The run in progress. */
  readonly run: number;
  /** A run is live until the first change to anything that it read. */
  isLive(run: number): boolean;
  /** Ends a live run. Must not read or write a table. */
  invalidate(run: number): void;
}

/** The size at which a collection that has just been swept is due again. Keeps sweeping at constant cost per entry. */
export function nextSweep(size: number): number {
  return size + (size >> 2) + 8;
}

/**
 * Something that can be read, and knows who did.
 *
 * Readers keep no list of their sources and never unsubscribe, which saves an array per row. A source drops the runs
 * that have ended when its log has grown, so the log stays in proportion to the live ones.
 */
export class Source {
  // Each reader is followed by its runs.
  #log: (Reader | number)[] | undefined;
  #lastReader: Reader | undefined;
  #sweepAt = nextSweep(0);

  get hasReaders(): boolean {
    this.#sweep();
    return !!this.#log;
  }

  track(reader: Reader): void {
    if (this.#log && this.#log.length >= this.#sweepAt) this.#sweep();
    const log = this.#log;
    const { run } = reader;
    if (!log) this.#log = [reader, run];
    else if (reader !== this.#lastReader) log.push(reader, run);
    else if (log[log.length - 1] !== run) log.push(run);
    this.#lastReader = reader;
  }

  /** Ends the live runs that read it, and forgets them: a reader that still cares will read again. */
  notify(): void {
    const log = this.#log;
    if (!log) return;
    let reader = this.#lastReader;
    this.#log = this.#lastReader = undefined;
    for (const item of log) {
      if (typeof item !== 'number') reader = item;
      else if (reader?.isLive(item)) reader.invalidate(item);
    }
  }

  #sweep(): void {
    const log = this.#log ?? [];
    let reader = this.#lastReader;
    let size = 0;
    this.#lastReader = undefined;
    for (const item of log) {
      if (typeof item !== 'number') reader = item;
      else if (reader?.isLive(item)) {
        if (reader !== this.#lastReader) log[size++] = this.#lastReader = reader;
        log[size++] = item;
      }
    }
    log.length = size;
    this.#log = size ? log : undefined;
    this.#sweepAt = nextSweep(size);
  }
}
