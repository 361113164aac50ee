import { injectQuery } from 'ngx-refstore/data';
import { Task } from '../../src/cache/entities';
import { injectTasks } from '../libraries/refstore-cache';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'ngx-refstore cache',
  side: 'ours',
  pattern: 'ids',
  injectBoard: () => ({ ...injectTasks(), injectRow: (id) => injectQuery(Task, id) }),
};
