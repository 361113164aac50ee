// Its quickest form: one query, written with `setQueryData`. The write keeps the other tasks' objects by itself, so
// structural sharing, which would compare all of them, is off.
import { injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import type { Task } from '../../src/views/agenda';
import { plainColumns } from '../libraries/plain-columns';
import type { ColumnsContestant } from '../page/columns';

const queryKey = ['tasks'];
const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity, structuralSharing: false } } });

export const contestant: ColumnsContestant<Task> = {
  name: 'TanStack Query',
  side: 'peer',
  providers: provideTanStackQuery(client),
  injectBoard({ tasks, users }) {
    client.setQueryData(queryKey, tasks);
    const query = injectQuery(() => ({ queryKey, queryFn: () => tasks }));
    const names = new Map(users.map(({ _id, name }) => [_id, name]));
    return {
      ...plainColumns(query.data),
      assigneeOf: (task) => names.get(task.assignee),
      write: (id, changes) =>
        client.setQueryData<Task[]>(queryKey, (all) =>
          all?.map((task) => (task._id === id ? { ...task, ...changes } : task)),
        ),
    };
  },
};
