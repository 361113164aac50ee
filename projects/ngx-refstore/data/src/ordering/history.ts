import type { Fields, RecordChange, Writing, WrittenRecord } from 'ngx-refstore/internal';

/** A write's place in time, by the cache's counter. */
export interface Stamp {
  /** `set` is a write without a request. */
  readonly kind: 'read' | 'mutation' | 'set';
  /** When its request began. */
  readonly order: number;
  /** When it was stored. */
  readonly landed: number;
}

/** A confirmed write, with what a slower request needs to know of it. */
export interface PastWrite extends Stamp {
  readonly writing: Writing;
  /** The key that its result was stored under, if any. */
  readonly key?: string;
  /** Its records as they were before it. */
  readonly before: ReadonlyMap<WrittenRecord, Fields | undefined>;
  /** What it did to them. A read does nothing. */
  readonly changes: readonly RecordChange[];
  /** The `listId`s of the lists that cannot have gained what it deleted, as a trash would. */
  readonly cleared: ReadonlySet<string>;
  /** By `listId`, the references that it added. */
  readonly added: ReadonlyMap<string, ReadonlySet<string>>;
  readonly updates: Readonly<Record<string, (previous: unknown) => unknown>>;
}

/**
 * Who wins. Order comes from a counter, never the clock:
 *
 * - of two reads, or two mutations, the one started later;
 * - a mutation or a `set`, over every read that began before it landed.
 *
 * A write is remembered for as long as a request that began before it landed is under way, and no longer. So when
 * nothing is under way, ordering costs no memory.
 */
export class History {
  #counter = 0;
  readonly #open = new Set<number>();
  #writes: PastWrite[] = [];

  get isEmpty(): boolean {
    return !this.#open.size && !this.#writes.length;
  }

  /** All that a request under way may still meet. */
  get writes(): readonly PastWrite[] {
    return this.#writes;
  }

  tick(): number {
    return ++this.#counter;
  }

  /** Notes that a request begins, and gives its order. */
  open(): number {
    const order = this.tick();
    this.#open.add(order);
    return order;
  }

  close(order: number): void {
    this.#open.delete(order);
    // A Set keeps the order of insertion, so the first is the oldest.
    const [oldest = Infinity] = this.#open;
    if (this.#writes[0]?.landed < oldest) this.#writes = this.#writes.filter(({ landed }) => landed > oldest);
  }

  remember(write: PastWrite): void {
    if (this.#open.size) this.#writes.push(write);
  }

  /** Forgets one write, or all. */
  forget(write?: PastWrite): void {
    this.#writes = write ? this.#writes.filter((other) => other !== write) : [];
  }

  /** The writes that have landed since a request began, in the order they did. */
  since(order: number): PastWrite[] {
    // From the end, or one slow request would make each push pay for all the pushes before it.
    let start = this.#writes.length;
    while (start > 0 && this.#writes[start - 1].landed > order) start--;
    return this.#writes.slice(start);
  }

  /** The writes that this one must not undo, in the order they began. */
  winnersOver({ kind, order }: Stamp): PastWrite[] {
    const wins = (write: PastWrite): boolean =>
      kind === 'read' ? write.kind !== 'read' || write.order > order : write.kind === 'mutation' && write.order > order;
    return this.since(order)
      .filter(wins)
      .sort((a, b) => a.order - b.order);
  }
}
