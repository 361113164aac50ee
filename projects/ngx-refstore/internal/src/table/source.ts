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
  return size + (size >> 1) + 16;
}

/** Runs of one reader that read a source one after another. */
interface Reads {
  readonly reader: Reader;
  readonly runs: number[];
}

/**
 * Something that can be read, and knows who did.
 *
 * Readers keep no list of their sources and never unsubscribe, which saves an array per row. A source drops the runs
 * that have ended when its log has grown, so the log stays in proportion to the live ones.
 */
export class Source {
  /** For the layer above, to keep what ties this source to Angular's graph. */
  bridge: unknown;

  #log: Reads[] | undefined;
  #untilSweep = nextSweep(0);

  get hasReaders(): boolean {
    return !!this.#log?.some(({ reader, runs }) => runs.some((run) => reader.isLive(run)));
  }

  /** Visits the live runs that read it. */
  forEachReader(visit: (reader: Reader, run: number) => void): void {
    for (const { reader, runs } of this.#log ?? []) for (const run of runs) if (reader.isLive(run)) visit(reader, run);
  }

  track(reader: Reader): void {
    const { run } = reader;
    const log = this.#log;
    const last = log?.[log.length - 1];
    if (!log) this.#log = [{ reader, runs: [run] }];
    else if (last?.reader !== reader) log.push({ reader, runs: [run] });
    else if (last.runs[last.runs.length - 1] !== run) last.runs.push(run);
    else return;
    if (log && --this.#untilSweep <= 0) this.#sweep(log);
  }

  /** Ends the live runs that read it, and forgets them: a reader that still cares will read again. */
  notify(): void {
    const log = this.#log;
    if (!log) return;
    this.#log = undefined;
    for (const { reader, runs } of log) for (const run of runs) if (reader.isLive(run)) reader.invalidate(run);
  }

  #sweep(log: Reads[]): void {
    let size = 0;
    for (const { reader, runs } of log) {
      let kept = 0;
      for (const run of runs) if (reader.isLive(run)) runs[kept++] = run;
      size += runs.length = kept;
    }
    this.#log = size ? log.filter(({ runs }) => runs.length) : undefined;
    this.#untilSweep = nextSweep(size) - size;
  }
}
