import {
  type EntityState,
  EntityStore,
  type EntityStoreOptions,
  type ReferencesIdDictionary,
  type WithRefs,
} from 'ngx-refstore';
import { type Payload, type References, type Task } from '../payload';
import { type Board, type Contestant, instantiate } from '../board/contestant';

export type TasksOptions = EntityStoreOptions<Task, References>;

export class TasksStore extends EntityStore<EntityState<Task, References>, Task, References> {
  constructor(options?: TasksOptions) {
    super({ entities: [] }, options);
  }

  onCombineRefs(task: WithRefs<Task>, referencesIdMap: ReferencesIdDictionary<References>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
    task.refs.created_by = referencesIdMap.users[task.created_by];
  }
}

export function boardOf(store: TasksStore): Board<Payload> {
  return {
    load: ({ data, references }) => store.initializeWithReferences(data, references),
    editTask: (id, title) => store.update(id, { title }),
    renameUser: (_id, name) => store.updateReferences({ users: [{ _id, name }] }),
    rows: store.entitiesWithRefs,
    selectRow: (id) => store.selectEntityWithRefs(id),
  };
}

export const refstore: Contestant<Payload> = { name: 'ngx-refstore', create: () => boardOf(instantiate(TasksStore)) };
