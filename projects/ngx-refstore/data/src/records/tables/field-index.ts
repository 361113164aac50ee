import {
  ensure,
  type Id,
  isRecord,
  type Reader,
  type RecordTable,
  type Slot,
  Source,
  SourceMap,
  type TableObserver,
} from 'ngx-refstore/internal';

/** Finds a record by the value of one field, as text. Of several with that value, the last to get it. */
export class FieldIndex implements TableObserver {
  readonly #table: RecordTable<unknown>;
  readonly #field: string;
  readonly #textBySlot: (string | undefined)[] = [undefined];
  readonly #slotsByText = new Map<string, Set<Slot>>();
  readonly #sources = new SourceMap<string>(() => new Source());

  constructor(table: RecordTable<unknown>, field: string) {
    this.#table = table;
    this.#field = field;
    for (const slot of table.slots()) this.changed(slot);
    table.observe(this);
  }

  find(value: unknown, reader?: Reader): Id | undefined {
    const text = String(value);
    if (reader) this.#sources.get(text).track(reader);
    const slot = [...(this.#slotsByText.get(text) ?? [])].pop();
    return slot && this.#table.keyAt(slot);
  }

  changed(slot: Slot): void {
    const record = this.#table.valueAt(slot);
    const value = isRecord(record) ? (record[this.#field] ?? undefined) : undefined;
    const [before, after] = [this.#textBySlot[slot], value === undefined ? undefined : String(value)];
    if (before === after) return;
    this.#textBySlot[slot] = after;
    if (before !== undefined) {
      const slots = this.#slotsByText.get(before);
      if (slots?.delete(slot) && !slots.size) this.#slotsByText.delete(before);
      this.#sources.notify(before);
    }
    if (after !== undefined) {
      ensure(this.#slotsByText, after, () => new Set()).add(slot);
      this.#sources.notify(after);
    }
  }

  trim(length: number): void {
    this.#textBySlot.length = Math.min(this.#textBySlot.length, length);
    this.#sources.sweep();
  }
}
