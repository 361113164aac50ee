import { injectTasks } from '../libraries/refstore-store';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'ngx-refstore EntityStore',
  side: 'ours',
  pattern: 'list',
  injectBoard() {
    const { store, ...actions } = injectTasks();
    return { ...actions, rows: store.entitiesWithRefs };
  },
};
