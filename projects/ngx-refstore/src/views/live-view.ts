import { computed, type Signal } from '@angular/core';
import type { Slot } from 'ngx-refstore/internal';
import { SignalSet } from '../signals/signal-set';
import { ChangeLog } from './change-log';
import { NO_ROW, type RowFeed } from './row-feed';
import { type Entry, RowGroups } from './row-groups';
import { assertOptions, type ViewOptions } from './view-options';
import { feedOf, type ViewSource } from './view-source';

/** The rows of a group that has none. */
export const NO_ROWS: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/**
 * Keeps groups in step with a source, by catching up on its log when it is read. The source does not know of it, so a
 * view that nobody holds is collected. It is in turn a source for other views.
 */
export class LiveView<T, WindowArgs extends unknown[]> implements RowFeed {
  readonly groups: RowGroups<T>;
  /** Read it before the groups. It changes whenever they may have, and throws for as long as a row does. */
  readonly refresh: Signal<number> = computed(() => {
    this.#feed.follow(this.#catchUp);
    if (this.#failures.size) throw this.#failures.values().next().value;
    return ++this.#refreshes;
  });

  readonly #feed: RowFeed;
  readonly #signals = new SignalSet();
  #signalLimit = 0;
  #refreshes = 0;
  /** The time in the source's log up to which it has caught up. */
  #seen: number | undefined;
  #log: ChangeLog | undefined;

  // By slot: the row that the functions last ran for, and what came of that.
  readonly #rows: unknown[] = [NO_ROW];
  readonly #entries: (Entry | undefined)[] = [undefined];
  readonly #failures = new Map<Slot, unknown>();

  constructor(caller: string, source: ViewSource<T>, options: ViewOptions<T, WindowArgs>, keyOf?: (row: T) => unknown) {
    assertOptions(caller, options);
    this.#feed = feedOf(caller, source);
    this.groups = new RowGroups(caller, this.#feed, options, keyOf);
  }

  get log(): ChangeLog {
    return (this.#log ??= new ChangeLog());
  }

  follow(read: () => void): void {
    this.refresh();
    read();
  }

  slots(): readonly Slot[] {
    return this.#feed.slots();
  }

  rowAt(slot: Slot): unknown {
    const entry = this.#entries[slot];
    return entry ? entry.row : NO_ROW;
  }

  compare(a: Slot, b: Slot): number {
    return this.groups.compare(this.#entries[a] as Entry, this.#entries[b] as Entry);
  }

  readonly #catchUp = (): void => {
    const signals = this.#signals;
    const { log } = this.#feed;
    // The Signals of rows that have left stay in the set, so one that has outgrown the rows is started afresh too.
    const startsOver = this.#seen === undefined || signals.size > this.#signalLimit || signals.hasChanged();
    const changed = log.since(this.#seen ?? log.now);
    this.#seen = log.now;
    if (startsOver) signals.clear();
    signals.record(() => {
      if (startsOver) this.#startOver(changed);
      else for (const slot of changed) this.#update(slot, false);
    });
    if (startsOver) this.#signalLimit = 2 * (signals.size + this.#rows.length) + 1000;
    this.groups.dropEmpty();
  };

  #startOver(changed: readonly Slot[]): void {
    // Each row that has left is among the changed. The others are put back below.
    for (const slot of changed) this.#place(slot, NO_ROW, undefined);
    this.#failures.clear();
    for (const slot of this.#feed.slots()) this.#update(slot, true);
  }

  #update(slot: Slot, isForced: boolean): void {
    let row: unknown = NO_ROW;
    let entry: Entry | undefined;
    try {
      row = this.#feed.rowAt(slot);
      if (row !== NO_ROW && !isForced && Object.is(row, this.#rows[slot])) {
        // It may have moved in the source, which decides ties.
        entry = this.#entries[slot];
      } else {
        if (this.#failures.size) this.#failures.delete(slot);
        if (row !== NO_ROW) entry = this.groups.classify(slot, row as T);
      }
    } catch (error) {
      this.#failures.set(slot, error);
    }
    this.#place(slot, row, entry);
  }

  #place(slot: Slot, row: unknown, entry: Entry | undefined): void {
    const before = this.#entries[slot];
    this.#rows[slot] = row;
    this.#entries[slot] = entry;
    if (!before && !entry) return;
    this.groups.remove(before);
    this.groups.add(entry);
    this.#log?.note(slot);
  }
}
