import type { EntityMeta, Fields, Slot } from 'ngx-refstore/internal';

/** Of one confirmed write, and shared by all that it stored: expiring a response expires its records with it. */
export interface WriteMeta extends EntityMeta {
  expiresAt: number;
  readonly order: number;
  /** While this lasts, the write is fresh however short its expiry, unless it has been expired. */
  readonly grace?: { readonly lasts: boolean };
}

/** Which write vouches for each field of a table's records: the latest that brought it. */
export class FieldAges {
  readonly #latest: (WriteMeta | undefined)[] = [undefined];
  /** Only the fields that the latest write of their record did not bring. */
  readonly #older = new Map<Slot, Map<string, WriteMeta>>();

  /** Of a field, or without one of the record's latest write. */
  of(slot: Slot, field?: string): WriteMeta | undefined {
    return (field !== undefined && this.#older.get(slot)?.get(field)) || this.#latest[slot];
  }

  /** Of the field that goes stale first. */
  oldest(slot: Slot): WriteMeta | undefined {
    let oldest = this.#latest[slot];
    for (const meta of this.#older.get(slot)?.values() ?? [])
      if (meta.expiresAt < (oldest?.expiresAt ?? 0)) oldest = meta;
    return oldest;
  }

  /** A write has brought these fields of a record. */
  vouch(slot: Slot, meta: WriteMeta, brought: Fields, stored: Fields): void {
    const previous = this.#latest[slot];
    const latest = (this.#latest[slot] = previous && previous.order > meta.order ? previous : meta);
    if (!previous) return;
    const known = this.#older.size ? this.#older.get(slot) : undefined;
    let older: Map<string, WriteMeta> | undefined;
    for (const field in stored) {
      const before = known?.get(field) ?? previous;
      const now = before.order <= meta.order && Object.hasOwn(brought, field) ? meta : before;
      if (now !== latest) (older ??= new Map()).set(field, now);
    }
    if (older) this.#older.set(slot, older);
    else if (known) this.#older.delete(slot);
  }

  /** Gives all of a record one age, or none. */
  set(slot: Slot, meta: WriteMeta | undefined): void {
    this.#latest[slot] = meta;
    this.#older.delete(slot);
  }

  trim(length: number): void {
    this.#latest.length = Math.min(this.#latest.length, length);
  }
}
