import type { ɵSourceUser as SourceUser } from 'ngx-refstore';
import { type EntityNode, type Id, isId, isRecord, nodeOf, ownNode, type Reader } from 'ngx-refstore/internal';
import { schema, type Schema } from 'ngx-refstore/schema';
import type { View } from '../records/reading/view';
import type { Tables } from '../records/tables/tables';
import type { Entries } from '../responses/entries/entries';

const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** One entity's records, as a store's joins read them. It holds a view for each that is read, as a binding would. */
export class HeldRecords {
  readonly #entries: Entries;
  readonly #tables: Tables;
  readonly #entity: EntityNode;
  readonly #all: Schema;
  readonly #user: SourceUser;
  /** By id; the view of the whole table is under `null`. */
  readonly #held = new Map<string | null, { readonly view: View; readonly release: () => void }>();

  constructor(entries: Entries, tables: Tables, entity: Schema, user: SourceUser) {
    this.#entries = entries;
    this.#tables = tables;
    this.#entity = nodeOf(entity) as EntityNode;
    this.#all = new schema.All(entity as never);
    this.#user = user;
    entries.lazyHolders.add(this.#releaseUnread);
    // A row that has left or changed may have been the last to read a record.
    user.onWrite(() => entries.noteUse());
  }

  get(id: Id, reader?: Reader): unknown {
    return this.#read(String(id), reader);
  }

  /** Those of deleted records too, which `get` then does not find. */
  keys(reader?: Reader): string[] {
    this.#read(null, reader);
    return this.#tables.entity(this.#entity.rules.table).keys(reader);
  }

  values(reader?: Reader): readonly unknown[] {
    return (this.#read(null, reader) as readonly unknown[] | undefined) ?? NONE;
  }

  /** Whether this is the very instance that readers get now. */
  isOnShow(record: unknown): boolean {
    if (!isRecord(record) || ownNode(record.constructor) !== this.#entity) return false;
    const id = this.#entity.rules.id(record, undefined, null, NONE);
    return isId(id) && this.get(id) === record;
  }

  close(): void {
    this.#entries.lazyHolders.delete(this.#releaseUnread);
    for (const { release } of this.#held.values()) release();
    this.#held.clear();
  }

  #read(id: string | null, reader: Reader | undefined): unknown {
    let view = this.#held.get(id)?.view;
    if (!view) {
      view = id === null ? this.#entries.query(nodeOf(this.#all), NONE) : this.#entries.query(this.#entity, [id]);
      if (reader) this.#held.set(id, { view, release: this.#entries.hold(view) });
    }
    if (reader) view.refresh().track(reader);
    return view.read();
  }

  readonly #releaseUnread = (): void => {
    this.#user.buildRows();
    for (const [id, { view, release }] of this.#held) {
      if (view.hasReaders) continue;
      this.#held.delete(id);
      release();
    }
  };
}
