// The list reads the collection's own ids, and each row a `computed` over the two entity maps.
import type { Signal } from '@angular/core';
import { selectJoined } from '../libraries/join';
import { injectTasks } from '../libraries/ngrx';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: '@ngrx/signals',
  side: 'peer',
  pattern: 'ids',
  injectBoard() {
    const store = injectTasks();
    return {
      ...store,
      tasks: store.taskEntities,
      // Its type allows numbers too, which `selectId` never gives.
      ids: store.taskIds as Signal<string[]>,
      injectRow: (id) => selectJoined(id, store.taskEntityMap, store.userEntityMap),
    };
  },
};
