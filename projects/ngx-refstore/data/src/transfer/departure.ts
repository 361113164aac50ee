import { inject, TransferState } from '@angular/core';
import { stringify } from 'devalue';
import { DELETED, REDUCERS } from 'ngx-refstore/internal';
import type { Cache } from '../cache/cache';
import { Layers } from '../optimistic/layers';
import { History } from '../ordering/history';
import { injectErrorReporter } from '../platform/error-reporter';
import { Tables } from '../tables/tables';
import { applyWrite } from '../writing/apply-write';
import { type ConfirmedWrite, showWrite } from '../writing/commit-write';
import { type Cargo, CARGO_KEY, type CarriedEntry } from './cargo';
import { isCarriable, isResultCarriable } from './is-carriable';

/**
 * Puts the server's cache into the page, and returns the log that it does so from.
 *
 * The tables themselves will not do: a record there has the fields of every response merged, those with
 * `transfer: false` too. So the writes that may be carried are made again, in tables of their own.
 */
export function prepareDeparture(cache: Cache): Set<ConfirmedWrite> {
  const log = new Set<ConfirmedWrite>();
  const report = injectErrorReporter();
  inject(TransferState).onSerialize(CARGO_KEY, () => {
    const tables = new Tables();
    const carried = cache.inContext(() => replay([...log].filter(isCarriable), tables, report));
    // Parsed, or the page would hold text within text, with every quote escaped.
    return carried.length ? JSON.parse(stringify(pack(cache, tables, carried), REDUCERS)) : undefined;
  });
  return log;
}

function replay(writes: readonly ConfirmedWrite[], tables: Tables, report: (error: unknown) => void): ConfirmedWrite[] {
  const [history, layers] = [new History(), new Layers(report)];
  // With a request open, it remembers every write, and so they win and lose as they did.
  history.open();
  return writes.filter((write) => {
    const draft = layers.draft();
    try {
      const applied = applyWrite(tables, draft, history, write);
      history.remember(applied, write.writing, applied.before);
    } catch {
      // It passed `validate` only with the fields of a response that stays behind, so it stays behind too.
      return false;
    }
    showWrite(tables, layers, draft, write);
    return true;
  });
}

function pack(cache: Cache, tables: Tables, writes: readonly ConfirmedWrite[]): Cargo {
  const metas = new Set(writes.map(({ meta }) => meta));
  const entries = new Map<string, CarriedEntry>();
  for (const { key, meta, lists, pages, end, shapes, shownFailure, doubt } of cache.entries.values()) {
    const result = tables.results.get(key);
    if (!result || !meta || !metas.has(meta) || shownFailure || doubt || !isResultCarriable(key, result)) continue;
    const carriedPages = [...(pages ?? [])];
    entries.set(key, {
      result,
      meta,
      lists,
      end,
      shapes,
      pages: carriedPages.map(([pageKey, { args, trail }]) => [pageKey, { args, trail }]),
    });
  }
  const entities = [...tables.entities]
    .filter(([, table]) => table.isWritten)
    .map(([name, table]) => {
      const records = table.values().map((record) => (record === DELETED ? null : record));
      return [name, table.ids, records, table.ids.map((id) => table.oldestMetaOf(id))] as const;
    });
  const lists = [...tables.lists.values()].flatMap((table) => table.values());
  return { now: Date.now(), metas: [...metas], entities, lists, entries };
}
