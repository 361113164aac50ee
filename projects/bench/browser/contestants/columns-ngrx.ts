import { patchState, signalStore, type } from '@ngrx/signals';
import { entityConfig, setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import type { Task } from '../../src/views/agenda';
import { plainColumns } from '../libraries/plain-columns';
import type { ColumnsContestant } from '../page/columns';

const config = entityConfig({ entity: type<Task>(), selectId: (task) => task._id });
const TasksStore = signalStore({ protectedState: false }, withEntities(config));

export const contestant: ColumnsContestant<Task> = {
  name: '@ngrx/signals',
  side: 'peer',
  injectBoard({ tasks, users }) {
    const store = new TasksStore();
    patchState(store, setAllEntities(tasks, config));
    const names = new Map(users.map(({ _id, name }) => [_id, name]));
    return {
      ...plainColumns(store.entities),
      assigneeOf: (task) => names.get(task.assignee),
      write: (id, changes) => patchState(store, updateEntity({ id, changes }, config)),
    };
  },
};
