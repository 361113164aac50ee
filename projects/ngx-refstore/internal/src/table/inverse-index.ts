import { ensure } from '../values/ensure';
import type { Fields } from '../values/fields';
import { type Id, isId } from '../values/id';
import type { RecordTable, Slot } from './record-table';
import { type Reader, Source } from './source';
import { SourceMap } from './source-map';

/** For an id, the records that name it. The reader is told when one of them changes, arrives, leaves or moves. */
type InverseIndex = (id: string, reader?: Reader) => Slot[];

// An index lasts as long as its table, so the stores that come and go share one.
const indexes = /* @__PURE__ */ new WeakMap<object, Map<string, InverseIndex>>();

/** The slots, in order, of the records whose field is this id or an array that has it. */
export function slotsNaming(table: RecordTable<unknown>, field: string, id: Id, reader?: Reader): Slot[] {
  const byField = ensure(indexes, table, () => new Map<string, InverseIndex>());
  return ensure(byField, field, () => inverseIndex(table, field))(String(id), reader);
}

function inverseIndex(table: RecordTable<unknown>, field: string): InverseIndex {
  const slotsById = new Map<string, Set<Slot>>();
  const sources = new SourceMap<string>(() => new Source());
  const idsBySlot: string[][] = [];

  const changed = (slot: Slot): void => {
    for (const id of idsBySlot[slot] ?? []) {
      const slots = slotsById.get(id);
      if (slots?.delete(slot) && !slots.size) slotsById.delete(id);
      sources.notify(id);
    }
    const value = (table.valueAt(slot) as Fields | undefined)?.[field];
    for (const id of (idsBySlot[slot] = [value].flat().filter(isId).map(String))) {
      ensure(slotsById, id, () => new Set()).add(slot);
      sources.notify(id);
    }
  };
  table.slots().forEach(changed);
  table.observe({ changed, reordered: changed });

  return (id, reader) => {
    if (reader) sources.get(id).track(reader);
    return [...(slotsById.get(id) ?? [])].sort(table.compare);
  };
}
