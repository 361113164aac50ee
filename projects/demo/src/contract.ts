// What travels between the API and the page. Both import it, so they cannot drift apart.

export interface User {
  readonly _id: string;
  readonly name: string;
}

export interface TaskRecord {
  readonly _id: string;
  readonly title: string;
  readonly done: boolean;
  /** The id of a user. */
  readonly assignee: string;
}

/** A task with its assignee inside it, as `/api/users/:id/tasks` sends it. */
export interface NestedTask extends Omit<TaskRecord, 'assignee'> {
  readonly assignee: User;
}

export type NewTask = Pick<TaskRecord, 'title' | 'assignee'>;
export type TaskChanges = Partial<Omit<TaskRecord, '_id'>>;

export interface TasksReferences {
  readonly users: readonly User[];
}

export interface Answer<Data> {
  readonly data: Data;
}

/** Tasks, with each user that they point at sent once beside them. */
export interface TasksAnswer<Data> extends Answer<Data> {
  readonly references: TasksReferences;
}

/** The body of every 4xx answer. The reason is written for the person at the page. */
export interface Refusal {
  readonly reason: string;
}
