import { inject, Injectable } from '@angular/core';
import { type EntityNode, nodeOf, type SchemaNode } from 'ngx-refstore/internal';
import type { DataAction, SetAction, SetErrorAction, SetResponseAction } from '../controller/data-action';
import type { Entry } from '../expiry/entry';
import { optimisticLayer } from '../optimistic/optimistic-layer';
import { listId } from '../ordering/history';
import { DraftReading } from '../reading/draft-reading';
import { asAddition, responseWriting } from '../rest/pages';
import type { WriteMeta } from '../tables/entity-table';
import { applyWrite, type Write } from '../writing/apply-write';
import { nodeOfEndpoint, normalizeResponse } from '../writing/normalize-response';
import { normalizeSet } from '../writing/normalize-set';
import { Cache } from './cache';
import { copyArgs } from './copy-args';

/** Where an action ends, after the managers. It changes the cache as a whole or, if it throws, not at all. */
@Injectable({ providedIn: 'root' })
export class CacheWriter {
  readonly #cache = inject(Cache);

  apply(action: DataAction): void {
    this.#cache.inContext(() => this.#apply(action));
  }

  #apply(action: DataAction): void {
    const cache = this.#cache;
    // A request from before a reset writes nothing.
    if ('request' in action && action.request && action.request.order < cache.resetAt) return;
    switch (action.type) {
      case 'fetch': {
        const { endpoint, args, key, request } = action;
        if (!endpoint.getOptimisticResponse) return;
        return cache.layers.add(request.order, optimisticLayer(cache, endpoint, args, key, request.order));
      }
      case 'setResponse':
        return this.#setResponse(action);
      case 'setError':
        return this.#setError(action);
      case 'set':
        return this.#set(action);
      case 'invalidate':
        return this.#invalidate([cache.entry(action.endpoint, action.args, action.key)]);
      case 'invalidateAll':
        return this.#invalidate(this.#matching(action.testKey));
      case 'expireAll':
        return this.#matching(action.testKey).forEach((entry) => entry.expire(cache.history.tick()));
      case 'reset':
        return this.#reset();
    }
  }

  #setResponse({ endpoint, args, key, response, pages, request }: SetResponseAction): void {
    const cache = this.#cache;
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
    const meta = this.#meta(endpoint.dataExpiryLength, request);
    const { order } = meta;
    const isOutdated = !!entry && order < entry.demandedAt;
    if (isOutdated) meta.expiresAt = 0;
    const isShown = entry && order > entry.invalidatedAt && order > (entry.meta?.order ?? 0);
    const kind = !request ? 'set' : entry ? 'read' : 'mutation';

    const expired = this.#commit({ ...payload, kind, key: isShown ? key : undefined }, meta, nodeOfEndpoint(endpoint));
    if (listEntry?.meta) (listEntry.pages ??= new Map()).set(key, { endpoint, args: ownArgs });
    if (isShown) {
      if (!pages) entry.pages = undefined;
      const lists = new Set(payload.writing.lists.map(({ table, key: list }) => listId(table, list)));
      entry.invalidatedAt = 0;
      entry.update({ meta, lists, ...(order > entry.answeredAt && { failure: undefined }), ...answered(entry, order) });
    }
    if (!isOutdated) this.#expireLists(expired);
    if (!entry && (payload.writing.result ?? null) === null) this.#expireKinds(nodeOfEndpoint(endpoint));
    if (request) request.ɵresult = { value: payload.writing.result };
  }

  #setError({ endpoint, args, key, error, request }: SetErrorAction): void {
    const cache = this.#cache;
    if (request) cache.layers.remove(request.order);
    if (endpoint.sideEffect) return;
    const entry = cache.entry(endpoint, args, key);
    const order = request?.order ?? cache.history.tick();
    if (order < entry.answeredAt || order < entry.demandedAt) return;
    const expiresAt = Date.now() + (endpoint.errorExpiryLength ?? cache.defaults.errorExpiryLength);
    const failure = { error, expiresAt, isSoft: endpoint.errorPolicy?.(error) === 'soft' };
    entry.update({ failure, ...answered(entry, order) });
  }

  #set({ schema, args, value }: SetAction): void {
    const cache = this.#cache;
    const node = nodeOf(schema);
    const writing = normalizeSet(node, copyArgs(args), value, new DraftReading(cache.tables, cache.layers.draft()));
    this.#expireLists(this.#commit({ writing, updates: {}, kind: 'set' }, this.#meta(), node));
    // Keeps a list that no response holds for as long as other pushed data.
    if (writing.lists.length) cache.query(node, args);
  }

  #meta(expiry = this.#cache.defaults.dataExpiryLength, request?: { order: number; fetchedAt: number }): WriteMeta {
    const date = Date.now();
    const { order = this.#cache.history.tick(), fetchedAt = date } = request ?? {};
    return { date, fetchedAt, expiresAt: date + expiry, order };
  }

  /** Returns the lists that it could not keep right. */
  #commit(write: Omit<Write, 'order' | 'landed'>, meta: WriteMeta, node: SchemaNode | undefined): ReadonlySet<string> {
    const cache = this.#cache;
    const { tables, history, layers } = cache;
    const { order } = meta;
    const landed = history.tick();
    const draft = layers.draft();
    const applied = applyWrite(tables, draft, history, { ...write, meta, order, landed });

    // Nothing from here on throws. The layers must know of this write, so as not to hide it.
    history.remember(applied);
    cache.temporaryIds.confirm(order, write.writing.result);
    for (const entity of outermostEntities(node)) tables.entity(entity.rules.table).isWritten = true;
    layers.commit(draft, order);
    write.writing.tables.forEach(({ records }, name) => {
      const table = tables.entity(name);
      table.isWritten = true;
      for (const { id, entity } of records) {
        table.entities.add(entity);
        table.setMeta(id, meta);
      }
    });
    if (applied.deletes) {
      cache.deletedAt = Math.max(cache.deletedAt, write.kind === 'read' ? order : landed);
      cache.settled.notify();
    }
    cache.collector.touch();
    return applied.expiredLists;
  }

  #expireLists(ids: ReadonlySet<string>): void {
    if (!ids.size) return;
    const { entries, history } = this.#cache;
    for (const entry of entries.values()) if ([...ids].some((id) => entry.lists?.has(id))) entry.expire(history.tick());
  }

  /** A mutation has changed some record of these kinds, and its empty answer does not say which or how. */
  #expireKinds(node: SchemaNode | undefined): void {
    const { entries, history } = this.#cache;
    const tables = new Set(outermostEntities(node).map(({ rules }) => rules.table));
    if (!tables.size) return;
    for (const entry of entries.values()) {
      if (outermostEntities(entry.view.node).some(({ rules }) => tables.has(rules.table))) entry.expire(history.tick());
    }
  }

  /** An endpoint's own test knows nothing of keys that a custom `key` made, but the entries do. */
  #matching(testKey: (key: string) => boolean): Entry[] {
    return [...this.#cache.entries.values()].filter(
      ({ key, endpoint }) => endpoint.testKey === testKey || testKey(key),
    );
  }

  #invalidate(entries: readonly Entry[]): void {
    const { layers, tables, history } = this.#cache;
    const draft = layers.draft();
    for (const entry of entries) {
      entry.invalidate(history.tick());
      draft.set(tables.results, entry.key, undefined);
    }
    layers.commit(draft);
  }

  #reset(): void {
    const cache = this.#cache;
    const tick = (cache.resetAt = cache.history.tick());
    cache.history.forget();
    cache.layers.clear();
    cache.tables.retain(() => false);
    for (const table of cache.tables.entities.values()) table.isWritten = false;
    for (const entry of cache.entries.values()) {
      entry.invalidate(tick);
      entry.invalidatedAt = 0;
    }
    cache.resets.notify();
  }
}

function answered({ answeredAt, askedAt }: Entry, order: number): Pick<Entry, 'answeredAt' | 'askedAt'> {
  return { answeredAt: Math.max(answeredAt, order), askedAt: Math.max(askedAt, order) };
}

/** An empty list of tasks says that there are no tasks, and nothing of their users. */
function outermostEntities(root: SchemaNode | undefined): EntityNode[] {
  const nodes = new Set(root && [root]);
  for (const node of nodes) if (node.entity !== node) for (const child of node.children()) nodes.add(child);
  return [...nodes].flatMap((node) => (node.entity === node || node.takesId ? (node.entity ?? []) : []));
}
