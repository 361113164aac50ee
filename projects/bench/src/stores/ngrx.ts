import { computed } from '@angular/core';
import { patchState, signalStore, type, withComputed } from '@ngrx/signals';
import { entityConfig, setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import { type Payload, type Task, type User } from '../payload';
import { type Board, type Contestant, instantiate } from '../board/contestant';

type Attach = (task: Task, refs: NonNullable<Task['refs']>) => Task;

const tasks = entityConfig({ entity: type<Task>(), collection: 'task', selectId: (task) => task._id });
const users = entityConfig({ entity: type<User>(), collection: 'user', selectId: (user) => user._id });

function contestant(name: string, attach: Attach): Contestant<Payload> {
  const join = (task: Task, byId: Record<string, User>): Task =>
    attach(task, { assignee: byId[task.assignee], created_by: byId[task.created_by] });

  const TasksStore = signalStore(
    { protectedState: false },
    withEntities(tasks),
    withEntities(users),
    withComputed(({ taskEntities, userEntityMap }) => ({
      rows: computed(() => {
        const byId = userEntityMap();
        return taskEntities().map((task) => join(task, byId));
      }),
    })),
  );

  function create(): Board<Payload> {
    const store = instantiate(TasksStore);
    return {
      load: ({ data, references }) =>
        patchState(store, setAllEntities(data, tasks), setAllEntities(references.users, users)),
      editTask: (id, title) => patchState(store, updateEntity({ id, changes: { title } }, tasks)),
      renameUser: (id, name) => patchState(store, updateEntity({ id, changes: { name } }, users)),
      rows: store.rows,
      selectRow: (id) => computed(() => join(store.taskEntityMap()[id], store.userEntityMap())),
    };
  }

  return { name, create };
}

export const ngrx = contestant('@ngrx/signals', (task, refs) => ({ ...task, refs }));

/** A key after a spread is a slow path in Node 20's V8. This shows the same join by someone who knows that. */
export const tunedNgrx = contestant('@ngrx/signals, hand-tuned join', (task, refs) => ({ refs, ...task }));
