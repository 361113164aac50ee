import { inject, TransferState } from '@angular/core';
import { DELETED, reachableNodes } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { Layers } from '../../records/layers/layers';
import { History } from '../../records/ordering/history';
import { injectErrorReporter } from '../../platform/error-reporter';
import { Tables } from '../../records/tables/tables';
import { applyWrite } from '../../records/writing/apply-write';
import { type ConfirmedWrite, showWrite } from '../../responses/storing/commit-write';
import { type Cargo, CARGO_KEY, type CarriedEntry } from './cargo';
import { cargoText } from './cargo-text';
import { isCarriable, isResultCarriable } from './is-carriable';
import { PrivateAnswers } from './private-answers';

/**
 * Puts the server's cache into the page, and returns the log that it does so from.
 *
 * The tables themselves will not do: a record there has the fields of every response merged, private ones
 * too. So the writes that may be carried are made again, in tables of their own.
 */
export function prepareDeparture(cache: Cache): Set<ConfirmedWrite> {
  const log = new Set<ConfirmedWrite>();
  const report = injectErrorReporter();
  const { reasons } = inject(PrivateAnswers);
  inject(TransferState).onSerialize(CARGO_KEY, () => {
    const tables = new Tables();
    const mayGo = (write: ConfirmedWrite): boolean => isCarriable(write, reasons.get(write.order));
    const carried = cache.inContext(() => replay([...log].filter(mayGo), tables, report));
    const gone = new Set(carried);
    const left = [...log].filter((write) => !gone.has(write));
    expireOutdated(carried, left);
    // Parsed, or the page would hold text within text, with every quote escaped.
    return carried.length ? JSON.parse(cargoText(pack(cache, tables, carried, left))) : undefined;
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

/** What was read before a mutation that stays behind lacks its changes, so the browser must ask again. */
function expireOutdated(carried: readonly ConfirmedWrite[], left: readonly ConfirmedWrite[]): void {
  for (const { kind, landed, writing } of left) {
    if (kind !== 'mutation') continue;
    const changed = [...writing.tables.keys()];
    for (const { order, meta, node } of carried) {
      const reached = [...reachableNodes(node ? [node] : [])].map(({ entity }) => entity?.rules.table);
      if (order < landed && changed.some((table) => reached.includes(table))) meta.expiresAt = 0;
    }
  }
}

function pack(cache: Cache, tables: Tables, writes: readonly ConfirmedWrite[], left: readonly ConfirmedWrite[]): Cargo {
  const leftKeys = new Set(left.map(({ call }) => call?.key));
  const metas = new Set(writes.map(({ meta }) => meta));
  const entries = new Map<string, CarriedEntry>();
  for (const { key, meta, lists, pages, end, shapes, shownFailure, doubt } of cache.entries.values()) {
    const result = tables.results.get(key);
    if (!result || !meta || !metas.has(meta) || shownFailure || doubt || !isResultCarriable(key, result)) continue;
    const carriedPages = [...(pages ?? [])];
    // Without that page's rows, the list would go on after a gap.
    if (carriedPages.some(([pageKey]) => leftKeys.has(pageKey))) continue;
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
