/** One run of a computation. It is stale from the first change to anything that it read. */
export interface Reader {
  readonly stale: boolean;
  /** Makes it stale. Must not read or write a table. */
  invalidate(): void;
}

interface ReaderList {
  items: Reader[];
  sweepAt: number;
}

/** The size at which a collection that has just been swept is due again. Keeps sweeping at constant cost per entry. */
export function nextSweep(size: number): number {
  return size * 1.25 + 8;
}

/**
 * Something that can be read, and knows who did.
 *
 * Readers keep no list of their sources and never unsubscribe, which saves an array per row. A source drops stale
 * readers when its list has grown, so the list stays in proportion to the live ones.
 */
export class Source {
  #readers: ReaderList | undefined;

  get hasReaders(): boolean {
    return !!this.#readers?.items.some(isLive);
  }

  track(reader: Reader): void {
    const readers = (this.#readers ??= { items: [], sweepAt: nextSweep(0) });
    if (readers.items.at(-1) === reader) return;
    if (readers.items.length >= readers.sweepAt) {
      readers.items = readers.items.filter(isLive);
      readers.sweepAt = nextSweep(readers.items.length);
    }
    readers.items.push(reader);
  }

  /** Makes all readers stale, and forgets them: a reader that still cares will read again. */
  notify(): void {
    const readers = this.#readers;
    if (!readers) return;
    this.#readers = undefined;
    for (const reader of readers.items) if (!reader.stale) reader.invalidate();
  }
}

function isLive(reader: Reader): boolean {
  return !reader.stale;
}
