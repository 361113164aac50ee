// Derived state is a `computed` over the store's Signals.
import { computed } from '@angular/core';
import { join } from '../libraries/join';
import { injectTasks } from '../libraries/ngrx';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: '@ngrx/signals',
  side: 'peer',
  pattern: 'list',
  injectBoard() {
    const store = injectTasks();
    const rows = computed(() => {
      const users = store.userEntityMap();
      return store.taskEntities().map((task) => join(task, users[task.assignee], users[task.created_by]));
    });
    return { ...store, rows };
  },
};
