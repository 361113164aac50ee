import { computed } from '@angular/core';
import * as library from '@tethys/store';
import { type Payload, payloadOf, type References, type Task } from '../payload';
import { type Board, type Contestant, instantiate } from '../board/contestant';

function contestant(name: string, { EntityStore }: typeof library): Contestant<Payload> {
  class TasksStore extends EntityStore<library.EntityState<Task, References>, Task, References> {
    constructor() {
      super({ entities: [] }, {});
    }

    onCombineRefs(task: Required<Task>, referencesIdMap: Required<library.ReferencesIdDictionary<References>>): void {
      task.refs.assignee = referencesIdMap.users[task.assignee];
      task.refs.created_by = referencesIdMap.users[task.created_by];
    }
  }

  function create(): Board<Payload> {
    const store = instantiate(TasksStore);
    return {
      load: ({ data, references }) => store.initializeWithReferences(data, references),
      editTask: (id, title) => store.update(id, { title }),
      // It has no write for references alone, so they go with an update of a task that changes nothing.
      renameUser: (_id, name) => store.updateWithReferences('t0', {}, { users: [{ _id, name }] }),
      rows: store.entitiesWithRefs,
      selectRow: (id) => computed(() => store.entitiesWithRefs().find((task) => task._id === id)),
    };
  }

  return { name, create };
}

export const tethys = contestant('@tethys/store', library);

/**
 * A second copy of the library, which has already joined records of many shapes, as in an app with many stores. That
 * takes Node 20's V8 off a slow path for copying rows.
 */
export const seasonedTethys = contestant(
  '@tethys/store, seasoned',
  await import(`${import.meta.resolve('@tethys/store')}?seasoned`),
);

const board = seasonedTethys.create();
const { data, references } = payloadOf(1000)();
board.load({ data: data.map((task, index) => ({ [`field${index % 10}`]: index, ...task })), references });
board.rows();
