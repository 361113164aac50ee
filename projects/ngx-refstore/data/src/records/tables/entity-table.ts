import {
  DELETED,
  ensure,
  type EntityNode,
  type Fields,
  type Id,
  type ListKeeper,
  RecordTable,
  type Slot,
  Source,
  type WrittenRecord,
} from 'ngx-refstore/internal';
import type { Memo } from '../memos/memo';
import { FieldAges, type WriteMeta } from './field-ages';
import { FieldIndex } from './field-index';

export type StoredRecord = Fields | typeof DELETED;

/** The records of one kind, as readers see them. */
export class EntityTable extends RecordTable<StoredRecord> {
  /** The nodes that have written or read it: several classes may share a table. */
  readonly entities = new Set<EntityNode>();
  /** Notifies when `isWritten` changes. */
  readonly written = new Source();

  /** The Collections that list it, by their table. */
  readonly keepers = new Map<string, ListKeeper>();
  /** The names of all the fields that its records have come with. */
  readonly fields = new Set<string>();
  /** Whether records have come with different fields at one place, as from a server that leaves out what is empty. */
  isUneven = false;
  /** By an id that a record used to have, the one that it has now. */
  readonly successors = new Map<string, Id>();
  /** By id, the first that the record had, where that is another. */
  readonly origins = new Map<string, string>();
  /** The records that were deleted, and that a read such as the trash has brought since. */
  readonly exiles = new Set<string>();

  #isWritten = false;
  readonly #ages = new FieldAges();
  readonly #memos = new Map<EntityNode, (Memo | undefined)[]>();
  readonly #indexes = new Map<string, FieldIndex>();
  #ids: readonly Id[] | undefined;
  /** The ids that have come after those. */
  readonly #newIds: Id[] = [];

  constructor() {
    super();
    this.observe({ changed: (slot) => this.#outdate(slot), reordered: (slot, after) => this.#reorder(slot, after) });
  }

  /** Also by a list that had no records. */
  get isWritten(): boolean {
    return this.#isWritten;
  }

  set isWritten(isWritten: boolean) {
    if (isWritten === this.#isWritten) return;
    this.#isWritten = isWritten;
    this.written.notify();
  }

  /** The same array until a record arrives or leaves. */
  get ids(): readonly Id[] {
    if (this.#ids && this.#newIds.length) this.#ids = this.#ids.concat(this.#newIds.splice(0));
    return (this.#ids ??= this.keys());
  }

  /** Of the latest write to a record, or to one of its fields. */
  metaOf(id: Id, field?: string): WriteMeta | undefined {
    return this.#ages.of(this.slotOf(id) ?? 0, field);
  }

  /** Of the field that goes stale first, for whoever can keep only one for a record. */
  oldestMetaOf(id: Id): WriteMeta | undefined {
    return this.#ages.oldest(this.slotOf(id) ?? 0);
  }

  setMeta(id: Id, meta: WriteMeta): void {
    const slot = this.slotOf(id);
    if (slot) this.#ages.set(slot, meta);
  }

  /** A write vouches only for the fields that it brought. */
  vouch({ id, record }: WrittenRecord, meta: WriteMeta): void {
    const slot = this.slotOf(id);
    const stored = slot && this.valueAt(slot);
    if (slot && stored) this.#ages.vouch(slot, meta, Object(record), stored === DELETED ? {} : stored);
  }

  /** The record no longer answers a `lookup`. */
  expire(id: Id): void {
    const meta = this.metaOf(id);
    if (meta) this.setMeta(id, { ...meta, expiresAt: 0 });
  }

  addFields(fields: readonly string[]): void {
    for (const field of fields) this.fields.add(field);
  }

  /** Notes that a record's id changes, before it is stored under the new one. */
  succeed(former: Id, id: Id): void {
    const [from, to] = [String(former), String(id)];
    for (const [older, successor] of this.successors) if (String(successor) === from) this.successors.set(older, id);
    this.successors.set(from, id).delete(to);
    if (typeof this.get(to) !== 'object') this.origins.set(to, this.origins.get(from) ?? from);
    this.origins.delete(from);
  }

  /** By slot, the object that readers of this entity get. */
  memosOf(entity: EntityNode): (Memo | undefined)[] {
    return ensure(this.#memos, entity, noMemos);
  }

  /** Built on first use, and kept right from then on. */
  indexOn(field: string): FieldIndex {
    return ensure(this.#indexes, field, () => new FieldIndex(this, field));
  }

  override trim(): number {
    const length = super.trim();
    this.#ages.trim(length);
    for (const [former, id] of this.successors) if (!this.slotOf(id)) this.successors.delete(former);
    for (const ids of [this.origins, this.exiles]) for (const id of ids.keys()) if (!this.slotOf(id)) ids.delete(id);
    for (const column of this.#memos.values()) column.length = Math.min(column.length, length);
    for (const index of this.#indexes.values()) index.trim(length);
    return length;
  }

  #reorder(slot: Slot, after: Slot | undefined): void {
    if (!this.#ids) return;
    const last = this.#newIds.at(-1) ?? this.#ids.at(-1);
    if (after && this.keyAt(after) === last) this.#newIds.push(this.keyAt(slot));
    else [this.#ids, this.#newIds.length] = [undefined, 0];
  }

  #outdate(slot: Slot): void {
    const isGone = !this.isInUse(slot);
    if (isGone) this.#ages.set(slot, undefined);
    if (!this.#memos.size) return;
    for (const memos of this.#memos.values()) {
      const memo = memos[slot];
      if (!memo) continue;
      if (isGone) memos[slot] = undefined;
      if (isGone) memo.dispose();
      else memo.invalidate();
    }
  }
}

function noMemos(): (Memo | undefined)[] {
  return [undefined];
}
