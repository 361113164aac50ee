import { computed, type Signal } from '@angular/core';
import { type Id, invalidArgument, isId } from 'ngx-refstore/internal';
import type { EntityState } from '../entity/entity-model';
import type { EntityStore } from '../entity/entity-store';
import { pendingRowsOf } from '../layers/pending-rows';
import { trackSource } from '../signals/track-source';
import { coreOf } from '../store/store-core';

/**
 * A Signal of whether an optimistic change lies on a row, as it does while the row is being saved. A function for `id`
 * may read Signals, such as an input. It needs no injection context.
 */
export function selectPending<TState extends EntityState<TEntity, TReferences>, TEntity, TReferences>(
  store: EntityStore<TState, TEntity, TReferences>,
  id: Id | (() => Id | null | undefined),
): Signal<boolean> {
  const core = coreOf(store as object);
  if (!core || !('list' in core.model)) throw invalidArgument('selectPending', 'the store', store, 'an EntityStore');
  const rows = pendingRowsOf(core);
  return computed(() => {
    const key = typeof id === 'function' ? id() : id;
    if (!isId(key)) return false;
    trackSource(rows.sourceOf(key));
    return !!rows.slotOf(key);
  });
}
