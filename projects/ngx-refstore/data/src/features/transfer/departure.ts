import { inject, TransferState } from '@angular/core';
import { stringify } from 'devalue';
import { DELETED, reachableNodes, REDUCERS, TEXT_OPTIONS } from 'ngx-refstore/internal';
import { injectErrorReporter } from '../../platform/error-reporter';
import { injectInContext } from '../../platform/in-context';
import { Records } from '../../records/records';
import type { Tables } from '../../records/tables/tables';
import type { DataAction, FetchAction } from '../../responses/calls/data-action';
import type { CacheFeature, ResponseWrite } from '../../responses/entries/cache-feature';
import { Entries } from '../../responses/entries/entries';
import { Pages } from '../pages/pages';
import { type Cargo, CARGO_KEY, type CarriedEntry } from './cargo';
import { isCarriable, isResultCarriable } from './is-carriable';
import { whyPrivate } from './private-answers';

/**
 * Puts the server's cache into the page.
 *
 * The tables themselves will not do: a record there has the fields of every response merged, private ones
 * too. So the writes that may be carried are made again, in tables of their own.
 */
export class Departure implements CacheFeature {
  readonly #entries = inject(Entries);
  readonly #pages = inject(Pages);
  readonly #report = injectErrorReporter();
  /** All writes since the last reset. */
  readonly #log = new Set<ResponseWrite>();
  /** By the order of its request, why an answer is private. */
  readonly #secrets = new Map<number, string>();

  constructor() {
    const inContext = injectInContext();
    inject(TransferState).onSerialize(CARGO_KEY, () => inContext(() => this.#serialize()));
  }

  requested({ request: { order, ɵnotes: notes = {} } }: FetchAction): undefined {
    notes.judge = (sent, answer) => {
      const reason = whyPrivate(sent, answer);
      if (reason) this.#secrets.set(order, reason);
    };
  }

  committing(write: ResponseWrite): () => void {
    this.#log.add(write);
    return () => this.#log.delete(write);
  }

  applied({ type }: DataAction): void {
    if (type === 'reset') this.#log.clear();
  }

  #serialize(): unknown[] | undefined {
    const records = new Records(this.#report);
    // With a request open, it remembers every write, and so they win and lose as they did.
    records.history.open();
    const [carried, left]: ResponseWrite[][] = [[], []];
    for (const write of this.#log) {
      (isCarriable(write, this.#secrets.get(write.order)) && replay(records, write) ? carried : left).push(write);
    }
    expireOutdated(carried, left);
    // Parsed, or the page would hold text within text, with every quote escaped.
    return carried.length
      ? JSON.parse(stringify(this.#pack(records.tables, carried, left), REDUCERS, TEXT_OPTIONS))
      : undefined;
  }

  #pack(tables: Tables, writes: readonly ResponseWrite[], left: readonly ResponseWrite[]): Cargo {
    const leftKeys = new Set(left.map(({ call }) => call?.key));
    const metas = new Set(writes.map(({ meta }) => meta));
    const entries = new Map<string, CarriedEntry>();
    for (const [key, entry] of this.#entries.byKey) {
      const [{ answer }, result, paging] = [entry, tables.results.get(key), this.#pages.of(entry)];
      if (!result || !answer || !metas.has(answer.meta) || entry.shownFailure || entry.isDoubted) continue;
      const pages = [...(paging?.pages ?? [])].map(([each, { args, trail }]) => [each, { args, trail }] as const);
      // Without a page's rows, the list would go on after a gap.
      if (!isResultCarriable(key, result) || pages.some(([each]) => leftKeys.has(each))) continue;
      entries.set(key, { ...answer, result, pages, end: paging?.end });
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
}

function replay(records: Records, write: ResponseWrite): boolean {
  try {
    records.commit(write);
    return true;
  } catch {
    // It passed `validate` only with the fields of a response that stays behind, so it stays behind too.
    return false;
  }
}

/** What was read before a mutation that stays behind lacks its changes, so the browser must ask again. */
function expireOutdated(carried: readonly ResponseWrite[], left: readonly ResponseWrite[]): void {
  for (const { kind, landed, writing } of left) {
    if (kind !== 'mutation') continue;
    const changed = [...writing.tables.keys()];
    for (const { order, meta, node } of carried) {
      const reached = [...reachableNodes(node ? [node] : [])].map(({ entity }) => entity?.rules.table);
      if (order < landed && changed.some((table) => reached.includes(table))) meta.expiresAt = 0;
    }
  }
}
