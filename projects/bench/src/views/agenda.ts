import { USER_COUNT, type User } from '../payload';

export const STATUSES = ['todo', 'doing', 'review', 'done'] as const;
export type Status = (typeof STATUSES)[number];

export const TOP = 50;

export interface Task {
  _id: string;
  title: string;
  status: Status;
  /** No two tasks have the same, so that every library must give the same order. */
  due: number;
  assignee: string;
}

export interface Agenda {
  readonly tasks: Task[];
  readonly users: User[];
}

/** A row in whichever form a library gives it most cheaply. */
export type Listed = string | { readonly _id: string };

/** One view, open on its own copy of the data, and the way to write to that. */
export interface Open<Read> {
  write(id: string, changes: Partial<Task>): void;
  readonly read: Read;
}

/** A library, with each view in its best form. */
export interface Viewer {
  readonly name: string;
  /** The first tasks to do, by due date. */
  top(agenda: Agenda): Open<() => readonly Listed[]>;
  /** All tasks, by due date. */
  sorted(agenda: Agenda): Open<() => readonly Listed[]>;
  counts(agenda: Agenda): Open<(status: Status) => number>;
  byUser(agenda: Agenda): Open<(user: string) => readonly Listed[]>;
}

/** A fresh copy, parsed from JSON as a response would be. The due dates are shuffled, and are multiples of 1,000. */
export function agendaOf(count: number): Agenda {
  const dues = Array.from({ length: count }, (_, index) => 1000 * index);
  for (let index = count - 1, state = 1; index > 0; index--) {
    const other = (state = (state * 48271) % 2147483647) % (index + 1);
    [dues[index], dues[other]] = [dues[other], dues[index]];
  }
  const users = Array.from({ length: USER_COUNT }, (_, index) => ({ _id: `u${index}`, name: `User ${index}` }));
  const tasks = dues.map((due, index): Task => ({
    _id: `t${index}`,
    title: `Task number ${index}`,
    status: STATUSES[index % STATUSES.length],
    due,
    assignee: `u${(index * 7) % USER_COUNT}`,
  }));
  return JSON.parse(JSON.stringify({ tasks, users })) as Agenda;
}
