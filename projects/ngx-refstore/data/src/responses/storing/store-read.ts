import { listId, type WrittenList } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { copyArgs } from '../calls/copy-args';
import type { DataRequest, SetErrorAction, SetResponseAction } from '../calls/data-action';
import { doubtAfterWrite, isGone } from '../doubts/raise-doubts';
import type { Entry } from '../entries/entry';
import { addPage } from '../../features/pages/add-page';
import { joinPages } from '../../features/pages/join-pages';
import { pageEnd } from '../../features/pages/page-end';
import { addAbsentLists } from '../../records/writing/absent-lists';
import { dropOmitted, markOmitted, type ShapeWriting } from '../../records/writing/answer-shape';
import { commitWrite, writeMeta } from './commit-write';
import { normalizeResponse, responseWriting, updatesOf } from './normalize-response';

/** Stores the response to a read, and notes with its entry what has come of it. */
export function storeRead(cache: Cache, action: SetResponseAction): void {
  const { endpoint, key, response, pages = [], request } = action;
  const entry = cache.entry(endpoint, action.args, key);
  const { node } = entry.view;
  const args = request ? action.args : copyArgs(action.args);
  const notes = request?.ɵnotes;
  if (request && notes?.isUnchanged) return storeUnchanged(cache, entry, request);
  const writing = normalizeResponse(endpoint, response, responseWriting(endpoint, args), pages) as ShapeWriting;
  writing.wrapping = notes?.wrapping;
  const meta = writeMeta(cache, endpoint.dataExpiryLength, request);
  const { order } = meta;
  const isOutdated = order < entry.demandedAt;
  if (isOutdated || notes?.isEarly) meta.expiresAt = 0;
  const isShown = order > entry.invalidatedAt && order > (entry.meta?.order ?? 0);

  const loaded = pages.length ? (notes?.reloaded?.pages ?? entry.pages) : undefined;
  const lastArgs = [...(loaded?.values() ?? [])].at(-1)?.args ?? args;
  let end = endpoint.ɵrest?.paginationField
    ? pageEnd(endpoint, lastArgs, pages.at(-1) ?? response, writing)
    : undefined;
  if (end?.next !== undefined && notes?.reloaded?.isCutShort) end = { ...end, next: null };
  if (pages.length) joinPages(writing);
  if (node) addAbsentLists(node, writing);
  if (isShown) for (const shape of entry.shapes) markOmitted(writing, shape);
  else if (entry.meta) dropOmitted(writing, entry.shapes);

  const listCall = endpoint.ɵrest?.listOf(args);
  const list = listCall && cache.entry(listCall.endpoint, listCall.args);
  let updates = updatesOf(endpoint, writing);
  const storedOf = (page: WrittenList): WrittenList | undefined =>
    cache.layers.draft().get(cache.tables.list(page.table), page.key);
  const addition = list && end && addPage(list, { ...action, args }, writing, end, storedOf);
  if (addition) updates = 'result' in addition ? { [list.key]: () => addition.result } : {};

  const { applied } = commitWrite(cache, {
    writing,
    updates,
    meta,
    node,
    kind: request ? 'read' : 'set',
    key: isShown ? key : undefined,
    call: { endpoint, key },
    pins: request && cache.recentWrites.pinsFor(entry, order, writing),
  });
  cache.doubts.watch(entry, [...writing.tables.keys(), ...writing.keepers.keys()]);
  if (isShown) {
    entry.invalidatedAt = 0;
    entry.pages = loaded;
    entry.shapes = [writing.shape];
    entry.learnFields(writing);
    entry.update({
      meta,
      end,
      lists: new Set(writing.lists.map(listId)),
      ...(order > (entry.doubt?.at ?? 0) && { doubt: undefined }),
      ...(order > entry.answeredAt && { failure: undefined }),
      ...answered(entry, order),
    });
  }
  if (list && addition) {
    list.shapes = [...list.shapes, writing.shape];
    if (addition.finish()) {
      cache.doubts.raise([list], { tick: cache.history.tick(), tables: [] });
      if (notes) notes.listToRefetch = listCall;
    }
  }
  if (!isOutdated) doubtAfterWrite(cache, applied);
  cache.keptGuesses.release(entry);
  if (request) request.ɵresult = { value: writing.result };
}

/** A 304 vouches for the stored result, unless something has been asked of the entry since the request began. */
function storeUnchanged(cache: Cache, entry: Entry, request: DataRequest): void {
  const { order } = request;
  if (order < entry.answeredAt || order < entry.demandedAt) return;
  entry.update({
    meta: writeMeta(cache, entry.endpoint.dataExpiryLength, request),
    failure: undefined,
    ...(order > (entry.doubt?.at ?? 0) && { doubt: undefined }),
    ...answered(entry, order),
  });
  cache.keptGuesses.release(entry);
}

export function storeReadError(cache: Cache, { endpoint, args, key, error, request }: SetErrorAction): void {
  const entry = cache.entry(endpoint, args, key);
  const order = request?.order ?? cache.history.tick();
  if (order < entry.answeredAt || order < entry.demandedAt) return;
  // That a record is gone is the very news that its refetch was sent for.
  const isQuiet = !!request && !!entry.doubt?.isQuiet && !(isGone(error) && !entry.end && !hasRootList(cache, entry));
  const expiresAt = isQuiet ? 0 : Date.now() + (endpoint.errorExpiryLength ?? cache.defaults.errorExpiryLength);
  const isSoft = isQuiet ? (entry.failure?.isSoft ?? true) : endpoint.errorPolicy?.(error) === 'soft';
  if (isQuiet && isGone(error)) emptyRootLists(cache, entry);
  entry.update({ failure: { error, expiresAt, isSoft }, ...answered(entry, order) });
}

function rootLists({ tables, layers }: Cache, { lists }: Entry): WrittenList[] {
  const confirmed = layers.draft();
  const stored = [...tables.lists.values()].flatMap((table) =>
    confirmed.keys(table).map((key) => confirmed.get(table, key)),
  );
  return stored.flatMap((list) => (list && !list.isNested && lists?.has(listId(list)) ? list : []));
}

function hasRootList(cache: Cache, entry: Entry): boolean {
  return rootLists(cache, entry).length > 0;
}

/** A later page that is gone has no rows: those that it had have moved up. */
function emptyRootLists(cache: Cache, entry: Entry): void {
  const draft = cache.layers.draft();
  for (const list of rootLists(cache, entry)) {
    if (list.signs.isLater)
      draft.set(cache.tables.list(list.table), list.key, { ...list, items: Array.isArray(list.items) ? [] : {} });
  }
  cache.layers.commit(draft);
}

function answered({ answeredAt, askedAt }: Entry, order: number): Pick<Entry, 'answeredAt' | 'askedAt'> {
  return { answeredAt: Math.max(answeredAt, order), askedAt: Math.max(askedAt, order) };
}
