// The form in the examples of `injectMutation`: a mutation that succeeds invalidates the list.
import { injectTasks, providers } from '../libraries/tanstack';
import type { Contestant } from '../page/contestant';

export const contestant: Contestant = {
  name: 'TanStack Query, refetching',
  side: 'peer',
  pattern: 'list',
  only: ['save'],
  providers,
  injectBoard: () => injectTasks('refetch'),
};
