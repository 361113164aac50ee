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
  return size + (size >> 1) + 48;
}

/** Runs of one reader that read a source one after another: a link in that source's log. */
class Reads {
  /** Most readers have one run, which then needs no array. */
  earlier: number[] | undefined;

  constructor(
    readonly reader: Reader,
    public last: number,
    public next: Reads | undefined,
  ) {}

  forEachLive(visit: (reader: Reader, run: number) => void): void {
    const { reader, earlier, last } = this;
    if (earlier) for (const run of earlier) if (reader.isLive(run)) visit(reader, run);
    if (reader.isLive(last)) visit(reader, last);
  }

  /** Drops the runs that have ended, and says how many are left. */
  sweep(): number {
    const { reader, earlier } = this;
    let kept = 0;
    if (earlier) {
      for (const run of earlier) if (reader.isLive(run)) earlier[kept++] = run;
      earlier.length = kept;
    }
    return kept + Number(reader.isLive(this.last));
  }
}

/**
 * Something that can be read, and knows who did.
 *
 * Readers keep no list of their sources and never unsubscribe, which saves an array per row. A source drops the runs
 * that have ended when its log has grown, so the log stays in proportion to the live ones.
 */
export class Source {
  /** For the layer above, to keep what ties this source to Angular's graph. */
  declare bridge: unknown;

  /** The latest first. */
  declare private log: Reads | undefined;
  declare private untilSweep: number;

  // Assigned, not declared as fields: V8 defines a field slowly in a class with many subclasses, and there is one
  // source for each record that is read.
  constructor() {
    this.bridge = this.log = undefined;
    this.untilSweep = nextSweep(0);
  }

  get hasReaders(): boolean {
    for (let reads = this.log; reads; reads = reads.next) {
      const { reader, last, earlier } = reads;
      if (reader.isLive(last) || earlier?.some((run) => reader.isLive(run))) return true;
    }
    return false;
  }

  /** Visits the live runs that read it. */
  forEachReader(visit: (reader: Reader, run: number) => void): void {
    for (let reads = this.log; reads; reads = reads.next) reads.forEachLive(visit);
  }

  track(reader: Reader): void {
    const { run } = reader;
    const reads = this.log;
    if (reads?.reader !== reader) {
      this.log = new Reads(reader, run, reads);
    } else if (reads.last !== run) {
      (reads.earlier ??= []).push(reads.last);
      reads.last = run;
    }
    if (--this.untilSweep <= 0) this.sweep();
  }

  /** Ends the live runs that read it, and forgets them: a reader that still cares will read again. */
  notify(): void {
    let reads = this.log;
    if (!reads) return;
    this.log = undefined;
    for (; reads; reads = reads.next) reads.forEachLive(invalidate);
  }

  private sweep(): void {
    let size = 0;
    let lastKept: Reads | undefined;
    for (let reads = this.log; reads; reads = reads.next) {
      const live = reads.sweep();
      size += live;
      if (live) lastKept = reads;
      else if (lastKept) lastKept.next = reads.next;
      else this.log = reads.next;
    }
    this.untilSweep = nextSweep(size) - size;
  }
}

function invalidate(reader: Reader, run: number): void {
  reader.invalidate(run);
}
