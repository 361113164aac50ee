import { computed } from '@angular/core';
import { type EntityState, EntityStore, type ReferencesIdDictionary } from '@tethys/store';
import { type Board, type Contestant, instantiate, type References, type Task } from './contestant';

class TasksStore extends EntityStore<EntityState<Task, References>, Task, References> {
  constructor() {
    super({ entities: [] }, {});
  }

  onCombineRefs(task: Required<Task>, referencesIdMap: Required<ReferencesIdDictionary<References>>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
    task.refs.created_by = referencesIdMap.users[task.created_by];
  }
}

export const tethys: Contestant = {
  name: '@tethys/store',
  create(): Board {
    const store = instantiate(TasksStore);
    return {
      load: ({ data, references }) => store.initializeWithReferences(data, references),
      editTask: (id, title) => store.update(id, { title }),
      // It has no write for references alone, so they go with an update of a task that changes nothing.
      renameUser: (_id, name) => store.updateWithReferences('t0', {}, { users: [{ _id, name }] }),
      rows: store.entitiesWithRefs,
      selectRow: (id) => computed(() => store.entitiesWithRefs().find((task) => task._id === id)),
    };
  },
};
