// The library's own join, `entitiesWithRefs`.
import type { Signal } from '@angular/core';
import { injectTasks } from '../libraries/tethys';
import type { Contestant, Row } from '../page/contestant';

export const contestant: Contestant = {
  name: '@tethys/store',
  side: 'peer',
  pattern: 'list',
  injectBoard() {
    const { store, ...actions } = injectTasks();
    // The join fills `refs`, which its type leaves optional.
    return { ...actions, rows: store.entitiesWithRefs as Signal<Row[]> };
  },
};
