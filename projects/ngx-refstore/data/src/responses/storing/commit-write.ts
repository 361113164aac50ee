import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { DELETED, equalValues, outermostEntities, type RecordTable, type WrittenRecord } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { noteIds, renaming, swapIds } from '../../records/writing/id-swaps';
import { Layers } from '../../records/layers/layers';
import { Draft } from '../../records/tables/draft';
import type { WriteMeta } from '../../records/tables/field-ages';
import type { Tables } from '../../records/tables/tables';
import { groupsOf, ShapeWriting } from '../../records/writing/answer-shape';
import { type AppliedWrite, applyWrite, type Write } from '../../records/writing/apply-write';

/** A write that is no guess. */
export interface ConfirmedWrite extends Write {
  readonly meta: WriteMeta;
  /** What it is the response to, if anything. */
  readonly call?: { readonly endpoint: AnyEndpoint; readonly key: string };
}

export interface Commit {
  readonly applied: AppliedWrite;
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
export function commitWrite(cache: Cache, given: Omit<ConfirmedWrite, 'order' | 'landed' | 'refetch'>): Commit {
  const { tables, history, layers, departure, defaults } = cache;
  const write = { ...given, order: given.meta.order, landed: history.tick(), refetch: defaults.refetch ?? 'unsure' };
  const draft = layers.draft();
  const applied = applyWrite(tables, draft, history, write);
  swapIds(cache, draft, applied);

  // Nothing from here on throws. The layers must know of this write, so as not to hide it.
  history.remember(applied, write.writing, applied.before);
  departure?.add(write);
  cache.temporaryIds.confirm(write.order, write.writing, tables);
  noteIds(cache, applied);
  const putBack = write.call ? undefined : inverseOf(layers, draft);
  showWrite(tables, layers, draft, write, cache.formerIds);
  if (applied.deleted.size) {
    cache.deletedAt = Math.max(cache.deletedAt, write.kind === 'read' ? write.order : write.landed);
    cache.settled.notify();
  }
  cache.collector.touch();

  const retract = (): void => {
    history.forget(applied.landed);
    cache.recentWrites.forget(applied);
    departure?.delete(write);
    putBack?.();
  };
  return { applied, retract: putBack && retract };
}

/** Makes the draft of a write the confirmed data. */
export function showWrite(tables: Tables, layers: Layers, draft: Draft, write: ConfirmedWrite, ids: object = {}): void {
  const { writing, meta } = write;
  for (const entity of outermostEntities(write.node)) tables.entity(entity.rules.table).isWritten = true;
  const hasShape = writing instanceof ShapeWriting;
  for (const groups of hasShape ? groupsOf(writing.shape) : []) {
    for (const { table, fields } of groups) {
      tables.entity(table).addFields(fields);
      tables.entity(table).isUneven ||= groups.some(
        (other) => other.table === table && other.fields.length !== fields.length,
      );
    }
  }
  const named = (visit: (table: RecordTable<unknown>, key: string) => void): void => {
    const subjects = writing.listEdits.flatMap((edit) => [...edit.subjects.values()]);
    for (const { table, id } of subjects) visit(tables.entity(table), String(id));
    for (const [name, { records }] of writing.tables)
      for (const { id } of records) visit(tables.entity(name), String(id));
  };
  layers.commit(draft, {
    order: write.order,
    named: write.kind === 'read' ? undefined : named,
    subjects: write.kind === 'mutation' && renaming(writing) ? [Layers, ids] : [],
  });
  writing.tables.forEach(({ records }, name) => {
    const table = tables.entity(name);
    table.isWritten = true;
    for (const written of records) {
      table.entities.add(written.entity);
      table.vouch(written, meta);
      if (!hasShape) table.addFields(broughtFields(written));
    }
  });
}

function broughtFields({ record, isAssumed }: WrittenRecord): string[] {
  return record && record !== DELETED && !isAssumed ? Object.keys(record) : [];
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
