import { injectTasks } from '../libraries/refstore-cache';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'ngx-refstore cache',
  side: 'ours',
  pattern: 'list',
  injectBoard() {
    const { tasks, ...actions } = injectTasks();
    return { ...actions, rows: tasks };
  },
};
