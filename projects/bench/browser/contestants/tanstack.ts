// Its quickest form: a mutation's answer is written into the list with `setQueryData`, and nothing is fetched again.
import { injectTasks, providers } from '../libraries/tanstack';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'TanStack Query',
  side: 'peer',
  pattern: 'list',
  providers,
  injectBoard: () => injectTasks('write'),
};
