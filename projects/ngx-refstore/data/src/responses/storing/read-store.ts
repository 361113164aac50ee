import { inject } from '@angular/core';
import { listId } from 'ngx-refstore/internal';
import { addAbsentLists } from '../../records/writing/absent-lists';
import { dropOmitted, markOmitted, type ShapeWriting } from '../../records/writing/answer-shape';
import { copyArgs } from '../calls/copy-args';
import type { SetErrorAction, SetResponseAction } from '../calls/data-action';
import { DATA_DEFAULTS } from '../calls/defaults';
import { isGone } from '../calls/is-gone';
import { normalizeResponse, responseWriting, updatesOf } from '../calls/normalize-response';
import { Doubts } from '../doubts/doubts';
import { CACHE_FEATURES, type IncomingRead } from '../entries/cache-feature';
import { Entries } from '../entries/entries';
import type { Entry } from '../entries/entry';
import { RECORDS } from '../entries/records-token';
import { Committer } from './committer';

/** Stores the outcome of a read, and tells its entry. */
export class ReadStore {
  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #doubts = inject(Doubts);
  readonly #features = inject(CACHE_FEATURES);
  readonly #errorExpiry = inject(DATA_DEFAULTS).errorExpiryLength;
  readonly #committer = new Committer();

  answer(given: SetResponseAction): void {
    const action = given.request ? given : { ...given, args: copyArgs(given.args) };
    const { endpoint, args, key, response, pages, request } = action;
    const entry = this.#entries.of(endpoint, args, key);
    const [{ node }, notes] = [entry.view, request?.ɵnotes];
    const meta = this.#committer.meta(endpoint.dataExpiryLength, request);
    const { isFresh, isShown, isLatest } = entry.worthOf(meta.order);
    // A 304 vouches for the stored result.
    if (notes?.isUnchanged) return isLatest ? entry.answered({ meta }) : undefined;
    if (!isFresh || notes?.isEarly) meta.expiresAt = 0;

    const writing = normalizeResponse(endpoint, response, responseWriting(endpoint, args), pages) as ShapeWriting;
    writing.wrapping = notes?.wrapping;
    if (node) addAbsentLists(node, writing);
    if (isShown) for (const shape of entry.answer?.shapes ?? []) markOmitted(writing, shape);
    else if (entry.answer) dropOmitted(writing, entry.answer.shapes);
    const read: IncomingRead = { entry, action, writing, isShown, updates: updatesOf(endpoint, writing) };
    const finishes = this.#features.map((feature) => feature.storing?.(read));

    const { applied } = this.#committer.commit({
      writing,
      updates: read.updates,
      meta,
      node,
      kind: request ? 'read' : 'set',
      key: isShown ? key : undefined,
      call: { endpoint, key },
      pins: request && this.#doubts.recentWrites.pinsFor(entry, meta.order, writing),
    });
    this.#entries.index.add(entry, [...writing.tables.keys(), ...writing.keepers.keys()]);
    if (isShown) {
      this.#entries.lookups.learn(entry, writing);
      entry.answered({ meta, lists: new Set(writing.lists.map(listId)), shapes: [writing.shape] });
    }
    for (const finish of finishes) finish?.();
    if (isFresh) this.#doubts.afterWrite(applied);
    if (request) request.ɵresult = { value: writing.result };
  }

  fail(action: SetErrorAction): void {
    const { endpoint, args, key, error, request } = action;
    const entry = this.#entries.of(endpoint, args, key);
    const order = request?.order ?? this.#records.history.tick();
    if (entry.worthOf(order).isLatest) {
      // That a record is gone is the very news that its refetch was sent for.
      const isQuiet = !!request && entry.isQuiet && (!isGone(error) || this.#emptyLaterPages(entry));
      const expiresAt = isQuiet ? 0 : Date.now() + (endpoint.errorExpiryLength ?? this.#errorExpiry);
      const isSoft = isQuiet ? (entry.failure?.isSoft ?? true) : endpoint.errorPolicy?.(error) === 'soft';
      entry.failed(order, { error, expiresAt, isSoft });
    }
    if (isGone(error)) this.#doubts.afterNotFound(entry, action);
  }

  /** A later page that is gone has no rows: those that it had have moved up. Says whether the entry is a list at all. */
  #emptyLaterPages({ answer }: Entry): boolean {
    const { tables, layers } = this.#records;
    const draft = layers.draft();
    let isList = false;
    for (const table of tables.lists.values()) {
      for (const key of draft.keys(table)) {
        const list = draft.get(table, key);
        if (!list || list.isNested || !answer?.lists.has(listId(list))) continue;
        isList = true;
        if (list.signs.isLater) draft.set(table, key, { ...list, items: Array.isArray(list.items) ? [] : {} });
      }
    }
    layers.commit(draft);
    return isList;
  }
}
