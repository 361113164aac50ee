import { ensure, newMap } from '../values/ensure';
import type { Fields } from '../values/fields';
import { type Id, isId } from '../values/id';
import type { RecordTable, Slot, TableObserver } from './record-table';
import { type Reader, Source } from './source';
import { SourceMap } from './source-map';

// An index lasts as long as its table, so the stores that come and go share one.
const indexes = /* @__PURE__ */ new WeakMap<object, Map<string, InverseIndex>>();

/** The slots, in order, of the records whose field is this id or an array that has it. */
export function slotsNaming(table: RecordTable<unknown>, field: string, id: Id, reader?: Reader): Slot[] {
  const byField = ensure(indexes, table, newMap<string, InverseIndex>);
  const index = ensure(byField, field, () => new InverseIndex(table, field));
  if (reader) index.sources.get(String(id)).track(reader);
  return [...(index.slots.get(String(id)) ?? [])].sort(table.compare);
}

/** For each id that a field names, the records that do. */
class InverseIndex implements TableObserver {
  readonly slots = new Map<string, Set<Slot>>();
  /** Notifies when one of those records changes, arrives, leaves or moves. */
  readonly sources = new SourceMap<string>(() => new Source());
  readonly #named: string[][] = [];

  constructor(
    readonly table: RecordTable<unknown>,
    readonly field: string,
  ) {
    for (const slot of table.slots()) this.changed(slot);
    table.observe(this);
  }

  changed(slot: Slot): void {
    for (const id of this.#named[slot] ?? []) {
      const slots = this.slots.get(id);
      if (slots?.delete(slot) && !slots.size) this.slots.delete(id);
      this.sources.notify(id);
    }
    const value = (this.table.valueAt(slot) as Fields | undefined)?.[this.field];
    for (const id of (this.#named[slot] = [value].flat().filter(isId).map(String))) {
      ensure(this.slots, id, () => new Set()).add(slot);
      this.sources.notify(id);
    }
  }

  reordered(slot: Slot): void {
    this.changed(slot);
  }
}
