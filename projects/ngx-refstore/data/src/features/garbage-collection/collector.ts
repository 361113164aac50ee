import { listId } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import type { Timers } from '../../platform/timers';
import { Marking } from '../../records/reading/marking';
import type { View } from '../../records/reading/view';

// A sweep walks all that is kept, so a larger cache is swept less often: this keeps it to about 1% of the time.
const PAUSE_PER_RECORD_MS = 0.2;

/**
 * Drops what nobody has needed for `gcTime`. Kept are the responses and queries that are read, under way or recently
 * used, the records that were written recently or since a request under way began, and all that any of those reach.
 *
 * Its timer runs only while something could still fall due.
 */
export class Collector {
  /** For those who hold views without knowing when their own readers leave. */
  readonly beforeSweep = new Set<() => void>();
  /** While the devtools show the past. They touch again when they leave it. */
  isPaused = false;

  readonly #cache: Cache;
  readonly #timers: Timers;
  readonly #gcTime: number;
  #isArmed = false;

  constructor(cache: Cache, timers: Timers, gcTime: number) {
    this.#cache = cache;
    this.#timers = timers;
    this.#gcTime = gcTime;
  }

  /** Something was written, read or let go of just now. */
  touch(delay = this.#gcTime): void {
    if (this.#isArmed) return;
    this.#isArmed = true;
    this.#timers.inBrowser(delay, () => this.#sweep());
  }

  #sweep(): void {
    // While still armed: what these let go of is seen below, which then sets the timer.
    for (const prepare of this.beforeSweep) prepare();
    this.#isArmed = false;
    const { tables, entries, queries, layers, history, arrival, doubts } = this.#cache;
    // Confirmed data under a layer may reach records that nothing on show does. The layer's end touches again,
    // as does that of the first render.
    if (layers.size || arrival.isFirstRender || this.isPaused) return;
    arrival.unclaimed.clear();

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
      if (keep(entry.view, entry.pending > 0)) continue;
      entries.delete(key);
      entry.notify();
    }
    doubts.retain((entry) => entries.get(entry.key) === entry);
    // No result leads to a list that was absent.
    const held = new Set([...entries.values()].flatMap(({ lists = [] }) => [...lists]));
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
    this.#cache.temporaryIds.retain(isRecent);

    const sizes = new Map([...tables.entities.values()].map((table) => [table, table.size]));
    tables.retain((table, key) => (table === tables.results ? entries.has(key) : marking.isMarked(table, key)));
    this.#cache.keptGuesses.prune();
    this.#cache.recentWrites.prune(Infinity);
    let kept = 0;
    for (const [table, size] of sizes) {
      kept += table.size;
      if (size && !table.size) table.isWritten = false;
    }
    if (nextDue < Infinity) this.touch(Math.max(nextDue - now, kept * PAUSE_PER_RECORD_MS));
  }
}
