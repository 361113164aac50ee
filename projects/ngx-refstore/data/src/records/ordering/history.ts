import { ensure, type Fields, recordId, type Writing, type WrittenRecord } from 'ngx-refstore/internal';
import { absorb, type Deed, pastWrite, type PastWrite, type Stamp } from './past-write';

// A write of more records than this is not worth indexing, or looking up record by record.
const FEW = 32;
const NONE: readonly PastWrite[] = [];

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
  /** In the order they landed, as are the three indexes. */
  #writes: PastWrite[] = [];
  /** By `recordId`, those of a few records. */
  readonly #byRecord = new Map<string, PastWrite[]>();
  /** Those that may concern any other, and those that have added a row to a list. */
  #wide: PastWrite[] = [];
  #adders: PastWrite[] = [];
  #latestAdder = 0;

  get isEmpty(): boolean {
    return !this.#open.size && !this.#writes.length;
  }

  /** All that a request under way may still meet. */
  get writes(): readonly PastWrite[] {
    const [oldest = Infinity] = this.#open;
    return this.since(oldest);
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
    if (!this.#writes.length) return;
    // A Set keeps the order of insertion, so the first is the oldest.
    const [oldest = Infinity] = this.#open;
    // Half at a time, or forgetting would cost each request as much as all that is remembered.
    if (this.#writes[this.#writes.length >> 1].landed < oldest) this.#retain(({ landed }) => landed > oldest);
  }

  /** Whether any request but this one is under way, and so may meet what lands now. */
  hasOthers(order: number): boolean {
    return this.#open.size > Number(this.#open.has(order));
  }

  remember(deed: Deed, writing: Writing, before: ReadonlyMap<WrittenRecord, Fields | undefined>): void {
    if (!this.hasOthers(deed.order)) return;
    const write = pastWrite(deed, writing, before);
    // One request that hangs would otherwise hold every refetch of a long list.
    const older =
      write.kind === 'read' && write.key !== undefined && this.#wide.filter(({ key }) => key === write.key).at(-1);
    const isBetween = (order: number): boolean => !!older && order > older.order && order !== write.order;
    const canAbsorb =
      older &&
      older.kind === 'read' &&
      !older.changes.length &&
      !Object.keys(older.updates).length &&
      isWide(writing, deed);
    if (canAbsorb && ![...this.#open].some(isBetween) && !absorb(write, older)) this.#retain((each) => each !== older);
    this.#index(write);
  }

  /** Forgets the write that landed at this tick, or all. */
  forget(landed?: number): void {
    this.#retain((write) => landed !== undefined && write.landed !== landed);
  }

  /** The writes that have landed since a request began, in the order they did. */
  since(order: number): readonly PastWrite[] {
    return landedSince(this.#writes, order);
  }

  /** Those of them that can have any bearing on this payload. */
  around({ order }: Stamp, writing: Writing, deed: Pick<Deed, 'updates'>): readonly PastWrite[] {
    if ((this.#writes.at(-1)?.landed ?? 0) < order) return NONE;
    if (isWide(writing, deed)) return this.since(order);
    const found = new Set(landedSince(this.#wide, order));
    const names = [...writing.tables].flatMap(([table, { records }]) =>
      records.flatMap(({ id, formerId = id }) => [recordId(table, id), recordId(table, formerId)]),
    );
    for (const name of [...names, ...writing.listEdits.flatMap(({ subjects }) => [...subjects.keys()])]) {
      for (const write of landedSince(this.#byRecord.get(name) ?? NONE, order)) found.add(write);
    }
    for (const write of this.#latestAdder > order ? this.#adders : NONE) if (write.order > order) found.add(write);
    return [...found].sort((a, b) => a.landed - b.landed);
  }

  #index(write: PastWrite): void {
    this.#writes.push(write);
    const size = [...write.records.values()].reduce((sum, records) => sum + records.size, 0);
    if (size > FEW || write.lists.size || Object.keys(write.updates).length) return void this.#wide.push(write);
    const names = [...write.records].flatMap(([table, records]) =>
      [...records.keys()].map((id) => recordId(table, id)),
    );
    for (const name of new Set([...names, ...write.edits.flatMap(({ subjects }) => [...subjects.keys()])])) {
      ensure(this.#byRecord, name, () => []).push(write);
    }
    if (!write.added) return;
    this.#adders.push(write);
    this.#latestAdder = Math.max(this.#latestAdder, write.order);
  }

  #retain(isKept: (write: PastWrite) => boolean): void {
    const kept = this.#writes.filter(isKept);
    [this.#writes, this.#wide, this.#adders] = [[], [], []];
    this.#byRecord.clear();
    for (const write of kept) this.#index(write);
  }
}

/** Of the writes that have landed since this one began, those that it must not undo, in the order they began. */
export function winnersOver({ kind, order }: Stamp, meanwhile: readonly PastWrite[]): readonly PastWrite[] {
  const wins = (write: PastWrite): boolean =>
    kind === 'read' ? write.kind !== 'read' || write.order > order : write.kind === 'mutation' && write.order > order;
  return meanwhile.length ? meanwhile.filter(wins).sort((a, b) => a.order - b.order) : NONE;
}

function isWide({ tables, lists }: Writing, { updates }: Pick<Deed, 'updates'>): boolean {
  const size = [...tables.values()].reduce((sum, { records }) => sum + records.length, 0);
  return size > FEW || lists.length > 0 || Object.keys(updates).length > 0;
}

/** From the end, or one slow request would make each push pay for all the pushes before it. */
function landedSince(writes: readonly PastWrite[], order: number): readonly PastWrite[] {
  let start = writes.length;
  while (start > 0 && writes[start - 1].landed > order) start--;
  return start < writes.length ? writes.slice(start) : NONE;
}
