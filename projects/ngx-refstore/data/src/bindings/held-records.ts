import type { ɵSourceUser as SourceUser } from 'ngx-refstore';
import { type EntityNode, type Id, isId, isRecord, nodeOf, ownNode, type Reader } from 'ngx-refstore/internal';
import { type Schema, schema } from 'ngx-refstore/schema';
import type { Cache } from '../client/cache';
import type { View } from '../records/reading/view';

const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** One entity's records, as a store's joins read them. It holds a view for each that is read, as a binding would. */
export class HeldRecords {
  readonly #cache: Cache;
  readonly #entity: EntityNode;
  readonly #all: Schema;
  readonly #user: SourceUser;
  /** By id; the view of the whole table is under `null`. */
  readonly #held = new Map<string | null, { readonly view: View; readonly release: () => void }>();

  constructor(cache: Cache, entity: Schema, user: SourceUser) {
    this.#cache = cache;
    this.#entity = nodeOf(entity) as EntityNode;
    this.#all = new schema.All(entity as never);
    this.#user = user;
    cache.collector.beforeSweep.add(this.#releaseUnread);
    // A row that has left or changed may have been the last to read a record.
    user.onWrite(() => cache.collector.touch());
  }

  get(id: Id, reader?: Reader): unknown {
    return this.#read(String(id), reader);
  }

  /** Those of deleted records too, which `get` then does not find. */
  keys(reader?: Reader): string[] {
    this.#read(null, reader);
    return this.#cache.tables.entity(this.#entity.rules.table).keys(reader);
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
    this.#cache.collector.beforeSweep.delete(this.#releaseUnread);
    for (const { release } of this.#held.values()) release();
    this.#held.clear();
  }

  #read(id: string | null, reader: Reader | undefined): unknown {
    let view = this.#held.get(id)?.view;
    if (!view) {
      view = id === null ? this.#cache.query(nodeOf(this.#all), NONE) : this.#cache.query(this.#entity, [id]);
      if (reader) this.#held.set(id, { view, release: this.#cache.hold(view) });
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
