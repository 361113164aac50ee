import { injectTasks } from '../libraries/refstore-store';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'ngx-refstore EntityStore',
  side: 'ours',
  pattern: 'ids',
  injectBoard() {
    const { store, ...actions } = injectTasks();
    return { ...actions, tasks: store.entities, injectRow: (id) => store.selectEntityWithRefs(id) };
  },
};
