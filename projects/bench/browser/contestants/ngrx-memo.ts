// As someone would write it who has profiled the page: a row keeps its object while it shows the same.
import { computed } from '@angular/core';
import { join, type Joined, showsTheSame } from '../libraries/join';
import { injectTasks } from '../libraries/ngrx';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: '@ngrx/signals, memoized join',
  side: 'tuned',
  pattern: 'list',
  injectBoard() {
    const store = injectTasks();
    let last: readonly Joined[] = [];
    const rows = computed(() => {
      const users = store.userEntityMap();
      return (last = store.taskEntities().map((task, index) => {
        const row = join(task, users[task.assignee], users[task.created_by]);
        return index < last.length && showsTheSame(row, last[index]) ? last[index] : row;
      }));
    });
    return { ...store, rows };
  },
};
