import { type ɵTableRows as TableRows, ɵtrackSource as trackSource } from 'ngx-refstore';
import { DELETED, ensure, type EntityNode, newMap, type Slot } from 'ngx-refstore/internal';
import { type Flaw, Memo } from '../records/memos/memo';
import { CacheReading } from '../records/reading/cache-reading';
import type { EntityTable } from '../records/tables/entity-table';
import type { Tables } from '../records/tables/tables';

// A run is its row's slot plus a multiple of this: more entries than a Map can hold in V8.
const SLOTS = 2 ** 24 + 1;

// They last as long as their cache, so the components that come and go share one, and its log of changes.
const shared = /* @__PURE__ */ new WeakMap<Tables, Map<EntityNode, CachedRows>>();

export function cachedRows(tables: Tables, entity: EntityNode): TableRows {
  return ensure(ensure(shared, tables, newMap<EntityNode, CachedRows>), entity, () => new CachedRows(tables, entity));
}

/** An entity's records as live views read them: the objects that responses hold, each read in a run of its own. */
class CachedRows extends Memo implements TableRows {
  readonly table: EntityTable;
  onOutdated?: (slot: Slot) => void;

  readonly #entity: EntityNode;
  readonly #reading: CacheReading;
  readonly #runs: number[] = [0];

  constructor(tables: Tables, entity: EntityNode) {
    super();
    this.table = tables.entity(entity.rules.table);
    this.#entity = entity;
    this.#reading = new CacheReading(tables, this, []);
  }

  follow(read: () => void): void {
    trackSource(this.table.changes);
    trackSource(this);
    read();
  }

  rowAt(slot: Slot): unknown {
    const id = this.table.keyAt(slot);
    // A former id would give the record a second time.
    if (this.table.valueAt(slot) === DELETED || this.table.successors.has(id)) return undefined;
    this.run = this.#runs[slot] = (this.#runs[slot] ?? slot) + SLOTS;
    this.flaw = undefined;
    const row = this.#reading.record(this.#entity, id);
    this.#reading.settle();
    const flaw = this.flaw as Flaw | undefined;
    if (typeof flaw === 'object') throw flaw.error;
    return flaw ? undefined : row;
  }

  override isLive(run: number): boolean {
    return this.#runs[run % SLOTS] === run;
  }

  override invalidate(run = 0): void {
    this.onOutdated?.(run % SLOTS);
    this.notify();
  }

  override spoil(flaw: Flaw, run = this.run): void {
    if (run === this.run) this.flaw ??= flaw;
  }
}
