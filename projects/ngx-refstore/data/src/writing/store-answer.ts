import type { Cache } from '../cache/cache';
import { copyArgs } from '../cache/copy-args';
import { nodeOfEndpoint } from '../cache/node-of-endpoint';
import type { SetErrorAction, SetResponseAction } from '../controller/data-action';
import type { Entry } from '../expiry/entry';
import { expireKinds, expireLists } from '../expiry/expire-entries';
import { listId } from '../ordering/history';
import { asAddition, responseWriting } from '../rest/pages';
import { commitWrite, writeMeta } from './commit-write';
import { normalizeResponse } from './normalize-response';

export function storeResponse(
  cache: Cache,
  { endpoint, args, key, response, pages, request }: SetResponseAction,
): void {
  const entry = endpoint.sideEffect ? undefined : cache.entry(endpoint, args, key);
  const ownArgs = request ? args : copyArgs(args);
  const payload = normalizeResponse(endpoint, response, responseWriting(endpoint, ownArgs), pages);
  const list = endpoint.ɵrest?.listOf(args);
  const listEntry = list && cache.entry(list.endpoint, list.args);
  if (listEntry) {
    // A page is no list by itself: without the pages before it, it only brings its records.
    const result = asAddition(payload.writing, !!listEntry.meta);
    payload.updates = { [listEntry.key]: () => result };
  }
  const meta = writeMeta(cache, endpoint.dataExpiryLength, request);
  const { order } = meta;
  const isOutdated = !!entry && order < entry.demandedAt;
  if (isOutdated) meta.expiresAt = 0;
  const isShown = entry && order > entry.invalidatedAt && order > (entry.meta?.order ?? 0);
  const kind = !request ? 'set' : entry ? 'read' : 'mutation';
  const node = nodeOfEndpoint(endpoint);

  const call = { endpoint, key };
  const { expiredLists } = commitWrite(cache, { ...payload, kind, key: isShown ? key : undefined, meta, node, call });
  if (listEntry?.meta) (listEntry.pages ??= new Map()).set(key, { endpoint, args: ownArgs });
  if (isShown) {
    if (!pages) entry.pages = undefined;
    const lists = new Set(payload.writing.lists.map(({ table, key: list }) => listId(table, list)));
    entry.invalidatedAt = 0;
    entry.update({ meta, lists, ...(order > entry.answeredAt && { failure: undefined }), ...answered(entry, order) });
  }
  if (!isOutdated) expireLists(cache, expiredLists);
  if (!entry && (payload.writing.result ?? null) === null) expireKinds(cache, node);
  if (request) request.ɵresult = { value: payload.writing.result };
}

export function storeError(cache: Cache, { endpoint, args, key, error, request }: SetErrorAction): void {
  if (request) cache.layers.remove(request.order);
  if (endpoint.sideEffect) return;
  const entry = cache.entry(endpoint, args, key);
  const order = request?.order ?? cache.history.tick();
  if (order < entry.answeredAt || order < entry.demandedAt) return;
  const expiresAt = Date.now() + (endpoint.errorExpiryLength ?? cache.defaults.errorExpiryLength);
  const failure = { error, expiresAt, isSoft: endpoint.errorPolicy?.(error) === 'soft' };
  entry.update({ failure, ...answered(entry, order) });
}

function answered({ answeredAt, askedAt }: Entry, order: number): Pick<Entry, 'answeredAt' | 'askedAt'> {
  return { answeredAt: Math.max(answeredAt, order), askedAt: Math.max(askedAt, order) };
}
