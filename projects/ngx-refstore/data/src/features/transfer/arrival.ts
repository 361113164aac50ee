import { ApplicationRef, EnvironmentInjector, inject, TransferState } from '@angular/core';
import { unflatten } from 'devalue';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { DELETED, REVIVERS } from 'ngx-refstore/internal';
import { Timers } from '../../platform/timers';
import type { DataAction } from '../../responses/calls/data-action';
import type { CacheFeature } from '../../responses/entries/cache-feature';
import type { Entry } from '../../responses/entries/entry';
import { RECORDS } from '../../responses/entries/records-token';
import { Collector } from '../garbage-collection/collector';
import { Pages } from '../pages/pages';
import { type Cargo, CARGO_KEY, type CarriedEntry } from './cargo';

// Under zone.js, one interval keeps an application from ever becoming stable.
const LONGEST_FIRST_RENDER_MS = 10_000;
// A page that is older when the cache is made has rendered without it, as under `hydrate on interaction`.
const LONGEST_PAGE_LOAD_MS = 60_000;

/**
 * What the server's render has brought. It goes into the tables at once; but an entry needs its endpoint, so each
 * response waits here until somebody asks for its key.
 */
export class Arrival implements CacheFeature {
  readonly #records = inject(RECORDS);
  readonly #pages = inject(Pages);
  #unclaimed = new Map<string, CarriedEntry>();

  constructor() {
    const page = inject(TransferState);
    const flat = page.get(CARGO_KEY, undefined);
    if (!flat) return;
    page.remove(CARGO_KEY);
    const { now, metas, entities, lists, entries }: Cargo = unflatten(flat, REVIVERS);

    const [{ tables, history }, collector] = [this.#records, inject(Collector)];
    const pageAge = performance.now();
    const isLate = pageAge > LONGEST_PAGE_LOAD_MS;
    // During the first render, what came is fresh however short its expiry, and nothing is collected.
    const grace = { lasts: !isLate };
    const [order, shift] = [history.tick(), Date.now() - now - (isLate ? Math.round(pageAge) : 0)];
    for (const meta of metas) {
      const { date, fetchedAt, expiresAt } = meta;
      const times = { date: date + shift, fetchedAt: fetchedAt + shift, expiresAt: expiresAt && expiresAt + shift };
      Object.assign(meta, times, { order, grace });
    }
    for (const [name, ids, records, recordMetas] of entities) {
      const table = tables.entity(name);
      table.isWritten = true;
      ids.forEach((id, index) => {
        table.set(id, records[index] ?? DELETED);
        table.addFields(Object.keys(records[index] ?? {}));
        const meta = recordMetas[index];
        if (meta) table.setMeta(id, meta);
      });
    }
    for (const list of lists) tables.list(list.table).set(list.key, list);
    for (const [key, { result }] of (this.#unclaimed = entries)) tables.results.set(key, result);

    const resume = collector.pause();
    collector.afterSweep.add(() => entries.clear());
    afterFirstRender(() => {
      grace.lasts = false;
      resume();
    });
  }

  /** Gives a new entry what came for its key, if anything did. */
  entryMade(entry: Entry): void {
    const carried = this.#unclaimed.get(entry.key);
    if (!carried) return;
    this.#unclaimed.delete(entry.key);
    const { meta, lists, shapes, pages, end } = carried;
    entry.answered({ meta, lists, shapes });
    const { getPage: endpoint } = entry.endpoint as { getPage?: AnyEndpoint };
    const calls = endpoint ? pages.map(([key, page]) => [key, { ...page, endpoint }] as const) : [];
    if (end) this.#pages.set(entry, { pages: new Map(calls), end });
  }

  /** Without their endpoints there is no telling which of the unclaimed responses a change concerns. */
  unsettled(): void {
    for (const { meta } of this.#unclaimed.values()) meta.expiresAt = 0;
  }

  applied(action: DataAction): void {
    if (action.type === 'reset') this.#unclaimed.clear();
    if (action.type === 'expireAll' || action.type === 'invalidateAll') this.unsettled();
    if (action.type !== 'invalidateAll') return;
    const { tables, layers } = this.#records;
    const draft = layers.draft();
    for (const key of this.#unclaimed.keys()) {
      if (action.testKey(key) && this.#unclaimed.delete(key)) draft.set(tables.results, key, undefined);
    }
    layers.commit(draft);
  }
}

function afterFirstRender(end: () => void): void {
  const injector = inject(EnvironmentInjector);
  const cancel = inject(Timers).after(LONGEST_FIRST_RENDER_MS, end);
  // Not at once: while its providers are being set up, an application counts as stable.
  void Promise.resolve().then(async () => {
    if (!injector.destroyed) await injector.get(ApplicationRef).whenStable();
    cancel();
    end();
  });
}
