import { ensure, listId, Source, type WrittenList } from 'ngx-refstore/internal';
import type { Entry } from '../entries/entry';
import type { Timers } from '../../platform/timers';
import { Marking } from '../../records/reading/marking';
import type { Tables } from '../../records/tables/tables';

const PUSH_INTERVAL_MS = 1000;

/** A write that has left some entries unsure. */
export interface Cause {
  readonly tick: number;
  /** The entities that it wrote. */
  readonly tables: Iterable<string>;
  readonly isPushed?: boolean;
  /** It has changed more than it tells, so the answers of earlier writes may be out of date. */
  readonly isVague?: boolean;
}

/** Finds the entries that a write concerns, marks them as unsure, and says when their refetch may go out. */
export class Doubts {
  /** The entries that have been answered with a 404, at least once. */
  readonly notFound = new Set<Entry>();

  readonly #tables: Tables;
  readonly #timers: Timers;
  /** By the name of an entity's table or a Collection's, the entries whose schema reaches it. */
  readonly #entries = new Map<string, Set<Entry>>();
  /** By entity, how many writes are being sent. */
  readonly #sending = new Map<string, number>();
  readonly #released = new Source();

  constructor(tables: Tables, timers: Timers) {
    this.#tables = tables;
    this.#timers = timers;
  }

  watch(entry: Entry, tables: Iterable<string>): void {
    for (const name of tables) ensure(this.#entries, name, () => new Set()).add(entry);
  }

  /** Forgets the entries that have been collected. */
  retain(isKept: (entry: Entry) => boolean): void {
    for (const entries of [this.notFound, ...this.#entries.values()])
      for (const entry of entries) if (!isKept(entry)) entries.delete(entry);
  }

  reaching(tables: Iterable<string>): Entry[] {
    return [...new Set([...tables].flatMap((name) => [...(this.#entries.get(name) ?? [])]))];
  }

  /** The entries that have any of these lists. One inside a record is wherever that record is. */
  holding(lists: readonly WrittenList[]): Entry[] {
    const ids = new Set(lists.map(listId));
    const holders = this.reaching(new Set(lists.map(({ table }) => table))).filter(
      (entry) => entry.lists && [...entry.lists].some((id) => ids.has(id)),
    );
    return [...holders, ...this.showing(lists.flatMap(({ owner }) => (owner ? [owner] : [])))];
  }

  /** The entries that show any of these records, or may when their answer comes. It walks each that could. */
  showing(records: readonly (readonly [table: string, id: unknown])[]): Entry[] {
    return this.reaching(new Set(records.map(([table]) => table))).filter(({ pending, view }) => {
      const marking = pending ? undefined : new Marking(this.#tables).markView(view);
      return !marking || records.some(([table, id]) => marking.isMarked(this.#tables.entity(table), String(id)));
    });
  }

  raise(entries: Iterable<Entry>, { tick, tables, isPushed = false, isVague }: Cause): void {
    for (const entry of entries) {
      const { doubt } = entry;
      // One that has nothing, and is not being fetched, will be fetched anyway.
      if (!entry.meta && !entry.pending && !entry.failure && !entry.view.refresh().hasValue) continue;
      const isAsked = !doubt || entry.askedAt > doubt.at;
      entry.update({
        doubt: {
          at: tick,
          since: doubt && !isVague ? doubt.since : tick,
          tables: new Set([...(doubt?.tables ?? []), ...tables]),
          isPushed: isPushed && !this.#timers.isServer && (isAsked || doubt.isPushed),
          isQuiet: doubt?.isQuiet,
        },
      });
    }
  }

  /** Notes that a write is being sent. Returns the function that notes its end. */
  send(tables: readonly string[]): () => void {
    const count = (step: number): void => {
      for (const name of tables) this.#sending.set(name, (this.#sending.get(name) ?? 0) + step);
      this.#released.notify();
    };
    count(1);
    return () => count(-1);
  }

  /** Whether an entry's refetch is to be sent now. It is told of what can change that, apart from the entry itself. */
  isDue(entry: Entry, track: (source: Source) => void): boolean {
    const { doubt, askedAt, pending, isResting } = entry;
    if (!doubt || askedAt > doubt.at) return false;
    track(this.#released);
    // Sent now, it might bring a write whose guess is still on show, and would have to be sent again after it.
    if ([...doubt.tables].some((name) => this.#sending.get(name))) return false;
    return !doubt.isPushed || (!isResting && !pending);
  }

  /** Notes that a request for an entry begins. */
  ask(entry: Entry, isQuiet: boolean): void {
    const { doubt } = entry;
    if (!doubt) return;
    doubt.isQuiet = isQuiet;
    if (!doubt.isPushed || entry.isResting) return;
    entry.isResting = true;
    this.#timers.after(PUSH_INTERVAL_MS, () => {
      entry.isResting = false;
      entry.notify();
    });
  }
}
