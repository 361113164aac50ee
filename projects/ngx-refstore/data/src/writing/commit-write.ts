import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { equalValues, type SchemaNode } from 'ngx-refstore/internal';
import type { Cache } from '../cache/cache';
import type { Layers } from '../optimistic/layers';
import { Draft } from '../tables/draft';
import type { WriteMeta } from '../tables/entity-table';
import type { Tables } from '../tables/tables';
import { applyWrite, type Write } from './apply-write';
import { outermostEntities } from './outermost-entities';

/** A write that is no guess. */
export interface ConfirmedWrite extends Write {
  readonly meta: WriteMeta;
  readonly node: SchemaNode | undefined;
  /** What it is the response to, if anything. */
  readonly call?: { readonly endpoint: AnyEndpoint; readonly key: string };
}

export interface Commit {
  /** The lists that it could not keep right. */
  readonly expiredLists: ReadonlySet<string>;
  /** Puts back the values that no other write has changed since. Only a `set` has it. */
  readonly retract?: () => void;
}

export function writeMeta(
  cache: Cache,
  expiry = cache.defaults.dataExpiryLength,
  request?: { order: number; fetchedAt: number },
): WriteMeta {
  const date = Date.now();
  const { order = cache.history.tick(), fetchedAt = date } = request ?? {};
  return { date, fetchedAt, expiresAt: date + expiry, order };
}

/** Stores a write as a whole or, if it throws, not at all. */
export function commitWrite(cache: Cache, given: Omit<ConfirmedWrite, 'order' | 'landed'>): Commit {
  const { tables, history, layers, departure } = cache;
  const write = { ...given, order: given.meta.order, landed: history.tick() };
  const draft = layers.draft();
  const applied = applyWrite(tables, draft, history, write);

  // Nothing from here on throws. The layers must know of this write, so as not to hide it.
  history.remember(applied);
  departure?.add(write);
  cache.temporaryIds.confirm(write.order, write.writing.result);
  const putBack = write.call ? undefined : inverseOf(layers, draft);
  showWrite(tables, layers, draft, write);
  if (applied.deletes) {
    cache.deletedAt = Math.max(cache.deletedAt, write.kind === 'read' ? write.order : write.landed);
    cache.settled.notify();
  }
  cache.collector.touch();

  const retract = (): void => {
    history.forget(applied);
    departure?.delete(write);
    putBack?.();
  };
  return { expiredLists: applied.expiredLists, retract: putBack && retract };
}

/** Makes the draft of a write the confirmed data. */
export function showWrite(tables: Tables, layers: Layers, draft: Draft, write: ConfirmedWrite): void {
  for (const entity of outermostEntities(write.node)) tables.entity(entity.rules.table).isWritten = true;
  layers.commit(draft, write.order);
  write.writing.tables.forEach(({ records }, name) => {
    const table = tables.entity(name);
    table.isWritten = true;
    for (const { id, entity } of records) {
      table.entities.add(entity);
      table.setMeta(id, write.meta);
    }
  });
}

/** Called before the draft is shown. */
function inverseOf(layers: Layers, draft: Draft): () => void {
  const [confirmed, before] = [layers.draft(), new Draft()];
  draft.forEach((table, key) => before.set(table, key, confirmed.get(table, key)));
  return () => {
    const next = layers.draft();
    draft.forEach((table, key, value) => {
      if (equalValues(next.get(table, key), value)) next.set(table, key, before.get(table, key));
    });
    layers.commit(next);
  };
}
