import { computed, inject, type Signal, untracked } from '@angular/core';
import { ɵassertContext as assertContext, ɵtrackSource as trackSource } from 'ngx-refstore';
import { invalidSchema, isId, nodeOf } from 'ngx-refstore/internal';
import type { Id, Schema } from 'ngx-refstore/schema';
import { Cache } from '../client/cache';
import { argsSignal } from './binding-args';

/** A Signal of whether a guess lies on a record: a create, change or delete that the server has yet to answer. */
export function injectPending(entity: Schema, id: Id | null | (() => Id | null | undefined)): Signal<boolean> {
  assertContext('injectPending', injectPending);
  const node = nodeOf(entity, 'The schema of injectPending');
  if (node.entity !== node) throw invalidSchema('The schema of injectPending', entity, 'an entity');
  const { records, entries } = inject(Cache);
  const { tables, layers } = records;
  const table = tables.entity(node.entity.rules.table);
  const args = argsSignal([id]);

  return computed(() => {
    const [given] = args() ?? [];
    if (!isId(given)) return false;
    // The id may be a temporary one, or one that the record had before.
    const [real] = untracked(() => entries.realArgs([given])) as [Id];
    const keys = [given, real, table.successors.get(String(real)) ?? real].map(String);
    for (const key of new Set(keys)) trackSource(layers.coverOf(table, key));
    return keys.some((key) => layers.covers(table, key));
  });
}
