// What travels between the API and the page. Both import it, so they cannot drift apart.

export const STATUSES = ['todo', 'doing', 'review', 'done'] as const;
export type Status = (typeof STATUSES)[number];

export const PRIORITIES = ['low', 'normal', 'high'] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface UserRecord {
  readonly id: string;
  readonly name: string;
  readonly role: string;
  /** Grows with each change, so that an answer which comes late can be told from a newer one. */
  readonly revision: number;
}

export interface TaskRecord {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly status: Status;
  readonly priority: Priority;
  /** The id of a user. */
  readonly assignee: string;
  /** Orders a column. A move takes a number between its new neighbours', and so changes no other task. */
  readonly rank: number;
  readonly revision: number;
}

export type NewTask = Pick<TaskRecord, 'title' | 'status' | 'assignee'>;
export type TaskChanges = Partial<Omit<TaskRecord, 'id' | 'revision'>>;

export interface BoardAnswer {
  readonly tasks: readonly TaskRecord[];
  readonly references: { readonly users: readonly UserRecord[] };
  /** `false` if `perColumn` has left tasks out. */
  readonly isComplete: boolean;
}

/** How many tasks the user with this id has. */
export interface WorkloadRecord {
  readonly id: string;
  readonly open: number;
  readonly done: number;
}

export interface NewComment {
  /** Chosen by the page, so that its guess, the pushed change and the answer are one record. */
  readonly id: string;
  readonly taskId: string;
  /** The id of a user. */
  readonly author: string;
  readonly text: string;
}

export interface CommentRecord extends NewComment {
  readonly createdAt: string;
}

/** A message of the event stream. It holds whole records, so getting it twice does no harm. */
export type Change =
  | { readonly type: 'taskSaved'; readonly data: TaskRecord }
  | { readonly type: 'taskDeleted'; readonly data: { readonly id: string } }
  | { readonly type: 'userSaved'; readonly data: UserRecord }
  | { readonly type: 'workloadsChanged'; readonly data: readonly WorkloadRecord[] }
  | { readonly type: 'commentAdded'; readonly data: CommentRecord };

/** The body of every refusal. The reason is written for the person at the page. */
export interface Refusal {
  readonly reason: string;
}

/** A request with this header is answered slowly, or refused. */
export const FAULT_HEADER = 'X-Demo-Fault';
export type Fault = 'none' | 'slow' | 'failing';

/** What the server tells the application that it renders. */
export interface RenderContext {
  readonly apiOrigin: string;
  /** Noted before the render reads anything, so the page has every change up to this one. */
  readonly revision: number;
}
