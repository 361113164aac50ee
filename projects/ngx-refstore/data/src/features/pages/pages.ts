import { inject, Injectable } from '@angular/core';
import { injectInContext } from '../../platform/in-context';
import type { FetchAction, RequestNotes } from '../../responses/calls/data-action';
import { Doubts } from '../../responses/doubts/doubts';
import type { CacheFeature, IncomingRead, Turn, Waits } from '../../responses/entries/cache-feature';
import { Entries } from '../../responses/entries/entries';
import type { Entry } from '../../responses/entries/entry';
import type { Answer } from '../../responses/entries/entry-events';
import { RECORDS } from '../../responses/entries/records-token';
import { addPage } from './add-page';
import { asAddition, joinPages } from './join-pages';
import { type Page, pageEnd, pageValue, type Paging } from './page-end';
import { findTrail, type PageEnd, type Trail } from './page-trail';
import { type ReloadedPages, reloadPages } from './reload-pages';

/** Lists that grow: appends the answers of `getPage` to their list, and loads them again with it. */
@Injectable({ providedIn: 'root' })
export class Pages implements CacheFeature {
  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #doubts = inject(Doubts);
  readonly #inContext = injectInContext();
  readonly #pagings = new WeakMap<Answer, Paging>();
  /** By the notes of a request. For a page, how the caller came to it; for a list, its pages as they are now. */
  readonly #trails = new WeakMap<RequestNotes, Trail>();
  readonly #reloaded = new WeakMap<RequestNotes, ReloadedPages>();

  of(entry: Entry | undefined): Paging | undefined {
    return entry?.answer && this.#pagings.get(entry.answer);
  }

  set(entry: Entry, paging: Paging): void {
    if (entry.answer) this.#pagings.set(entry.answer, paging);
    entry.notify();
  }

  /** A list waits for its pages on the way, to know which to load again. A page lands after its list and earlier pages. */
  requested(action: FetchAction, earlier: Iterable<Turn>): Waits | undefined {
    if (!action.endpoint.ɵrest?.paginationField) return undefined;
    const list = this.#listOf(action);
    const trail = list && this.#trailTo(list, action);
    if (trail && action.request.ɵnotes) this.#trails.set(action.request.ɵnotes, trail);
    const others = [...earlier].map((turn) => [turn, this.#listOf(turn.action)?.key] as const);
    return {
      beforeSending: others.flatMap(([turn, key]) => (key === action.key ? turn : [])),
      beforeLanding: others.flatMap(([turn, key = turn.action.key]) => (key === list?.key ? turn : [])),
    };
  }

  send(action: FetchAction, send: (call: FetchAction) => Promise<unknown>): ReturnType<Required<CacheFeature>['send']> {
    // A page alone is neither shown early nor left as it was.
    if (action.endpoint.ɵrest?.listOf(action.args)) return send(action).then((response) => ({ response }));
    const loaded = this.of(this.#entries.byKey.get(action.key))?.pages;
    if (!loaded?.size) return undefined;
    const keyOf = ({ endpoint, args }: Page): string => this.#entries.keyOf(endpoint, args);
    const sender = { send, keyOf, inContext: this.#inContext };
    return reloadPages(action, [...loaded.values()], sender).then(([response, reloaded]) => {
      if (action.request.ɵnotes) this.#reloaded.set(action.request.ɵnotes, reloaded);
      return { response, pages: reloaded.responses };
    });
  }

  storing(read: IncomingRead): (() => void) | undefined {
    const { entry, action, writing, isShown } = read;
    const { endpoint, args, response, pages: later = [], request } = action;
    const reloaded = request?.ɵnotes && this.#reloaded.get(request.ɵnotes);
    const pages = (later.length && (reloaded?.pages ?? this.of(entry)?.pages)) || new Map<string, Page>();
    const lastArgs = [...pages.values()].at(-1)?.args ?? args;
    let end = endpoint.ɵrest?.paginationField && pageEnd(endpoint, lastArgs, later.at(-1) ?? response, writing);
    if (later.length) joinPages(writing);
    if (!end) return undefined;
    if (end.next !== undefined && reloaded?.isCutShort) end = { ...end, next: null };

    const [paging, list] = [{ pages, end }, this.#listOf(action)];
    const finish = list && this.#append(list, read, end);
    return () => {
      if (isShown) this.set(entry, paging);
      finish?.();
    };
  }

  #append(list: Entry, read: IncomingRead, end: PageEnd): (() => void) | undefined {
    const { action, writing } = read;
    const { endpoint, args, key, request } = action;
    const [notes, paging, { tables, layers }] = [request?.ɵnotes, this.of(list), this.#records];
    const trail = (notes && this.#trails.get(notes)) ?? this.#trailTo(list, action);
    read.updates = {};
    // A page is no list by itself: without the pages before it, it only brings its records.
    if (!paging || !trail) return void asAddition(writing, () => undefined);

    const incoming = { key, page: { endpoint, args, trail }, writing, end };
    const addition = addPage(paging, list.isDoubted, incoming, (each) =>
      layers.draft().get(tables.list(each.table), each.key),
    );
    if ('result' in addition) read.updates = { [list.key]: () => addition.result };
    return () => {
      list.answer?.shapes.push(writing.shape);
      addition.finish();
      list.notify();
      if (addition.isInStep) return;
      this.#doubts.raise([list], { tables: [] });
      if (notes) notes.followUp = endpoint.ɵrest?.listOf(args);
    };
  }

  /** For a call of `getPage`, the entry of its list. */
  #listOf({ endpoint, args }: Omit<Page, 'trail'>): Entry | undefined {
    const list = endpoint.ɵrest?.listOf(args);
    return list && this.#entries.of(list.endpoint, list.args);
  }

  /** How a call of `getPage` follows from its list as that is now, if the list is there. */
  #trailTo(list: Entry, { endpoint, args }: Omit<Page, 'trail'>): Trail | undefined {
    const end = this.of(list)?.end;
    return end && findTrail(end, endpoint.ɵrest?.paginationField ?? '', pageValue(endpoint, args));
  }
}
