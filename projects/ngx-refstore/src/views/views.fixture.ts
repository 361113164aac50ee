import { type EntityState, EntityStore, type Id } from 'ngx-refstore';

export interface User {
  _id: Id;
  name: string;
}

export interface Task {
  _id: Id;
  title?: string;
  status?: string | number | null;
  due?: number | string | boolean | Date | null;
  tags?: (string | number | null)[];
  assignee?: Id;
  refs?: { assignee?: User };
}

export class Tasks extends EntityStore<EntityState<Task, { users: User[] }>, Task, { users: User[] }> {
  constructor(entities: Task[] = [], users: User[] = []) {
    super({ entities, references: { users } }, { relations: { assignee: 'users' } });
  }
}

/** Four tasks, of which Ann has a and c. By due date they are b, d, c, a. */
export const board = () =>
  new Tasks(
    [
      { _id: 'a', status: 'open', due: 4, assignee: 'ann' },
      { _id: 'b', status: 'open', due: 1, assignee: 'bob' },
      { _id: 'c', status: 'done', due: 3, assignee: 'ann' },
      { _id: 'd', status: 'hold', due: 2, assignee: 'bob' },
    ],
    [
      { _id: 'ann', name: 'Ann' },
      { _id: 'bob', name: 'Bob' },
    ],
  );

export const ids = (rows: readonly Task[]) => rows.map(({ _id }) => _id).join('');
export const due = (task: Task) => task.due;
export const status = (task: Task) => task.status;

/** A view's function that notes its rows. `ran()` gives the ids of those since it was last called. */
export function spied<T extends Task, R>(run: (task: T) => R) {
  const seen: Task[] = [];
  return Object.assign((task: T) => (seen.push(task), run(task)), { ran: () => ids(seen.splice(0)) });
}

/** Makes the writes in a batch that then fails. */
export function failedBatch(store: Tasks, writes: () => unknown) {
  const fail = () => {
    writes();
    throw new Error('refused');
  };
  expect(() => store.batch(fail)).toThrow('refused');
}
