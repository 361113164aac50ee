import { ensure, type RecordTable, transact } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import type { Entry, Failure } from '../../responses/entries/entry';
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
  readonly #cache: Cache;
  readonly #cameras = new Map<RecordTable<unknown>, TableCamera>();
  #putBack: (() => void) | undefined;
  /** The entries that have nothing to show in the past, and count one more request so as to read as loading. */
  #loading: Entry[] = [];

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  get isInPast(): boolean {
    return !!this.#putBack;
  }

  take(): CacheSnapshot {
    const { entities, lists, results } = this.#cache.tables;
    const takeAll = (tables: ReadonlyMap<string, RecordTable<unknown>>): Map<string, TableSnapshot> =>
      new Map(Array.from(tables, ([name, table]) => [name, this.#camera(table).take()]));
    const [failures, invalidatedAt] = [new Map<string, Failure>(), new Map<string, number>()];
    for (const entry of this.#cache.entries.values()) {
      if (entry.failure) failures.set(entry.key, entry.failure);
      if (entry.invalidatedAt) invalidatedAt.set(entry.key, entry.invalidatedAt);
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
      this.#loading = [...this.#cache.entries.values()].filter((entry) => !hasOutcome(entry));
      for (const entry of this.#loading) entry.update({ pending: entry.pending + 1 });
    }, false);
  }

  showPresent(): void {
    const putBack = this.#putBack;
    this.#putBack = undefined;
    if (putBack) transact(putBack, false);
  }

  #setPresentAside(): () => void {
    const { tables, collector } = this.#cache;
    const present = this.take();
    // A table forgets when a record was written once that record leaves it.
    const metas = [...tables.entities.values()].flatMap((table) =>
      table.ids.map((id) => ({ table, id, meta: table.oldestMetaOf(id) })),
    );
    collector.isPaused = true;
    return () => {
      this.#show(present);
      for (const { table, id, meta } of metas) if (meta) table.setMeta(id, meta);
      collector.isPaused = false;
      collector.touch();
    };
  }

  #show(snapshot: CacheSnapshot): void {
    const { tables, entries, settled } = this.#cache;
    for (const entry of this.#loading.splice(0)) entry.update({ pending: entry.pending - 1 });
    for (const [name, table] of tables.entities) {
      this.#camera(table).show(snapshot.entities.get(name));
      table.isWritten = snapshot.writtenTables.has(name);
    }
    for (const [name, table] of tables.lists) this.#camera(table).show(snapshot.lists.get(name));
    this.#camera(tables.results).show(snapshot.responses);
    for (const [key, entry] of entries) {
      const [failure, invalidatedAt = 0] = [snapshot.failures.get(key), snapshot.invalidatedAt.get(key)];
      if (failure !== entry.failure) entry.update({ failure });
      if (invalidatedAt === entry.invalidatedAt) continue;
      entry.invalidatedAt = invalidatedAt;
      entry.view.invalidate();
    }
    settled.notify();
  }

  #camera(table: RecordTable<unknown>): TableCamera {
    return ensure(this.#cameras, table, () => new TableCamera(table));
  }
}

/** Whether its readers have something to show: data, or an error. */
export function hasOutcome(entry: Entry): boolean {
  return !!entry.failure || entry.view.refresh().hasValue;
}
