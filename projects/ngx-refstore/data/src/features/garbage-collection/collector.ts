import { inject, Injectable } from '@angular/core';
import { listId } from 'ngx-refstore/internal';
import { Timers } from '../../platform/timers';
import { Marking } from '../../records/reading/marking';
import type { View } from '../../records/reading/view';
import { DATA_DEFAULTS } from '../../responses/calls/defaults';
import { Doubts } from '../../responses/doubts/doubts';
import type { CacheFeature } from '../../responses/entries/cache-feature';
import { Entries } from '../../responses/entries/entries';
import { RECORDS } from '../../responses/entries/records-token';

// A sweep walks all that is kept, so a larger cache is swept less often: this keeps it to about 1% of the time.
const PAUSE_PER_RECORD_MS = 0.2;

/**
 * Drops what nobody has needed for `gcTime`. Kept are the responses and queries that are read, under way or recently
 * used, the records that were written recently or since a request under way began, and all that any of those reach.
 *
 * Its timer runs only while something could still fall due.
 */
@Injectable({ providedIn: 'root' })
export class Collector implements CacheFeature {
  /** Told after each sweep, with the test of whether a time is recent enough for something to be kept. */
  readonly afterSweep = new Set<(isRecent: (time: number) => boolean) => void>();

  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #recentWrites = inject(Doubts).recentWrites;
  readonly #timers = inject(Timers);
  readonly #gcTime = inject(DATA_DEFAULTS).gcTime;
  readonly #pauses = new Set<object>();
  #isArmed = false;

  used(delay = this.#gcTime): void {
    if (this.#isArmed) return;
    this.#isArmed = true;
    this.#timers.inBrowser(delay, () => this.#sweep());
  }

  /** Nothing is dropped until the returned function is called. */
  pause(): () => void {
    const resume = (): void => {
      if (this.#pauses.delete(resume)) this.used();
    };
    this.#pauses.add(resume);
    return resume;
  }

  #sweep(): void {
    const { tables, layers, history } = this.#records;
    const { byKey: entries, queries, index, lazyHolders } = this.#entries;
    // While still armed: what these let go of is seen below, which then sets the timer.
    for (const update of lazyHolders) update();
    this.#isArmed = false;
    // Confirmed data under a layer may reach records that nothing on show does. The layer's end arms it again.
    if (layers.size || this.#pauses.size) return;

    const now = Date.now();
    let nextDue = Infinity;
    const isRecent = (time: number): boolean => {
      const due = time + this.#gcTime;
      if (due > now) nextDue = Math.min(nextDue, due);
      return due > now;
    };
    const marking = new Marking(tables);
    const keep = (view: View, isBusy = false): boolean => {
      const isKept = isBusy || view.readers > 0 || isRecent(view.neededAt);
      if (isKept) marking.markView(view);
      else view.drop();
      return isKept;
    };

    for (const [key, entry] of entries) {
      if (keep(entry.view, entry.isPending)) continue;
      entries.delete(key);
      index.delete(entry);
      entry.notify();
    }
    // No result leads to a list that was absent.
    const held = new Set([...entries.values()].flatMap(({ answer }) => [...(answer?.lists ?? [])]));
    for (const table of tables.lists.values()) {
      for (const list of table.values())
        if (list.signs.isAbsent && held.has(listId(list))) marking.items(list.table, list.key);
    }
    for (const [node, views] of queries) {
      for (const [key, view] of views) if (!keep(view)) views.delete(key);
      if (!views.size) queries.delete(node);
    }
    for (const table of tables.entities.values()) {
      for (const id of table.ids) {
        if (isRecent(table.metaOf(id)?.date ?? 0)) for (const entity of table.entities) marking.record(entity, id);
      }
    }
    // A slow answer leaves alone what a later write has settled, and so would not put it back.
    for (const write of history.writes) marking.markWrite(write);
    marking.settle();

    const sizes = new Map([...tables.entities.values()].map((table) => [table, table.size]));
    tables.retain((table, key) => (table === tables.results ? entries.has(key) : marking.isMarked(table, key)));
    for (const tell of this.afterSweep) tell(isRecent);
    this.#recentWrites.prune(Infinity);
    let kept = 0;
    for (const [table, size] of sizes) {
      kept += table.size;
      if (size && !table.size) table.isWritten = false;
    }
    if (nextDue < Infinity) this.used(Math.max(nextDue - now, kept * PAUSE_PER_RECORD_MS));
  }
}
