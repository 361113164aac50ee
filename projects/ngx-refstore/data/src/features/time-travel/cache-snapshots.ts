import { inject } from '@angular/core';
import { ensure, type RecordTable, transact } from 'ngx-refstore/internal';
import { Cache } from '../../client/cache';
import type { Entry } from '../../responses/entries/entry';
import type { Failure } from '../../responses/entries/entry-events';
import { Collector } from '../garbage-collection/collector';
import { TableCamera, type TableSnapshot } from './table-snapshot';

/** What the readers of the cache saw at one moment, optimistic responses included. */
export interface CacheSnapshot {
  readonly entities: ReadonlyMap<string, TableSnapshot>;
  readonly lists: ReadonlyMap<string, TableSnapshot>;
  readonly responses: TableSnapshot;
  readonly failures: ReadonlyMap<string, Failure>;
  readonly invalidatedAt: ReadonlyMap<string, number>;
  readonly writtenTables: ReadonlySet<string>;
}

/**
 * Shows a snapshot in place of the present. The layers and the order of writes know nothing of that, so nothing else
 * may change the cache until the present is back.
 */
export class CacheSnapshots {
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries.byKey;
  readonly #collector = inject(Collector);
  readonly #cameras = new Map<RecordTable<unknown>, TableCamera>();
  #putBack: (() => void) | undefined;
  /** The entries that have nothing to show in the past, and count one more request so as to read as loading. */
  #loading: Entry[] = [];

  get isInPast(): boolean {
    return !!this.#putBack;
  }

  take(): CacheSnapshot {
    const { entities, lists, results } = this.#records.tables;
    const takeAll = (tables: ReadonlyMap<string, RecordTable<unknown>>): Map<string, TableSnapshot> =>
      new Map(Array.from(tables, ([name, table]) => [name, this.#camera(table).take()]));
    const [failures, invalidatedAt] = [new Map<string, Failure>(), new Map<string, number>()];
    for (const [key, { appearance }] of this.#entries) {
      if (appearance.failure) failures.set(key, appearance.failure);
      if (appearance.invalidatedAt) invalidatedAt.set(key, appearance.invalidatedAt);
    }
    return {
      entities: takeAll(entities),
      lists: takeAll(lists),
      responses: this.#camera(results).take(),
      failures,
      invalidatedAt,
      writtenTables: new Set([...entities].flatMap(([name, table]) => (table.isWritten ? [name] : []))),
    };
  }

  showPast(snapshot: CacheSnapshot): void {
    this.#putBack ??= this.#setPresentAside();
    transact(() => {
      this.#show(snapshot);
      this.#loading = [...this.#entries.values()].filter((entry) => !hasOutcome(entry));
      for (const entry of this.#loading) addPending(entry, 1);
    }, false);
  }

  showPresent(): void {
    const putBack = this.#putBack;
    this.#putBack = undefined;
    if (putBack) transact(putBack, false);
  }

  #setPresentAside(): () => void {
    const { tables } = this.#records;
    const present = this.take();
    // A table forgets when a record was written once that record leaves it.
    const metas = [...tables.entities.values()].flatMap((table) =>
      table.ids.map((id) => ({ table, id, meta: table.oldestMetaOf(id) })),
    );
    const resume = this.#collector.pause();
    return () => {
      this.#show(present);
      for (const { table, id, meta } of metas) if (meta) table.setMeta(id, meta);
      resume();
    };
  }

  #show(snapshot: CacheSnapshot): void {
    const { tables, settled } = this.#records;
    for (const entry of this.#loading.splice(0)) addPending(entry, -1);
    for (const [name, table] of tables.entities) {
      this.#camera(table).show(snapshot.entities.get(name));
      table.isWritten = snapshot.writtenTables.has(name);
    }
    for (const [name, table] of tables.lists) this.#camera(table).show(snapshot.lists.get(name));
    this.#camera(tables.results).show(snapshot.responses);
    for (const [key, entry] of this.#entries) {
      const [failure, invalidatedAt = 0] = [snapshot.failures.get(key), snapshot.invalidatedAt.get(key)];
      entry.appearance = { ...entry.appearance, failure, invalidatedAt };
    }
    settled.notify();
  }

  #camera(table: RecordTable<unknown>): TableCamera {
    return ensure(this.#cameras, table, () => new TableCamera(table));
  }
}

/** Whether its readers have something to show: data, or an error. */
export function hasOutcome(entry: Entry): boolean {
  return !!entry.failure || entry.hasValue;
}

function addPending(entry: Entry, step: number): void {
  entry.appearance = { ...entry.appearance, pending: entry.appearance.pending + step };
}
