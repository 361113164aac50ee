import {
  type DELETED,
  ensure,
  type EntityMeta,
  type EntityNode,
  type Fields,
  type Id,
  RecordTable,
  type Slot,
  Source,
} from 'ngx-refstore/internal';
import type { Memo } from '../reading/memo';
import { FieldIndex } from './field-index';

export type StoredRecord = Fields | typeof DELETED;

/** Of one confirmed write, and shared by all that it stored: expiring a response expires its records with it. */
export interface WriteMeta extends EntityMeta {
  expiresAt: number;
  readonly order: number;
  /** For a write of the server's render. */
  readonly arrival?: { readonly isFirstRender: boolean };
}

/** The records of one kind, as readers see them. */
export class EntityTable extends RecordTable<StoredRecord> {
  /** The nodes that have written or read it: several classes may share a table. */
  readonly entities = new Set<EntityNode>();
  /** Notifies when `isWritten` changes. */
  readonly written = new Source();

  #isWritten = false;
  readonly #metas: (WriteMeta | undefined)[] = [undefined];
  readonly #memos = new Map<EntityNode, (Memo | undefined)[]>();
  readonly #indexes = new Map<string, FieldIndex>();
  #ids: readonly Id[] | undefined;

  constructor() {
    super();
    this.observe({ changed: (slot) => this.#outdate(slot), reordered: () => (this.#ids = undefined) });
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
    return (this.#ids ??= this.keys());
  }

  metaOf(id: Id): WriteMeta | undefined {
    return this.#metas[this.slotOf(id) ?? 0];
  }

  setMeta(id: Id, meta: WriteMeta): void {
    const slot = this.slotOf(id);
    if (slot && (this.#metas[slot]?.order ?? 0) <= meta.order) this.#metas[slot] = meta;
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
    for (const column of [this.#metas, ...this.#memos.values()]) column.length = Math.min(column.length, length);
    for (const index of this.#indexes.values()) index.trim(length);
    return length;
  }

  #outdate(slot: Slot): void {
    const isGone = !this.isInUse(slot);
    if (isGone) this.#metas[slot] = undefined;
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
