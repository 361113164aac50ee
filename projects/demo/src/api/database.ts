import type { CommentRecord, Status, TaskRecord, UserRecord, WorkloadRecord } from '../contract';
import { ChangeLog } from './change-log';
import { RefusalError } from './refusal-error';

/** The records by id, oldest first. They live in memory, and are gone when the server stops. */
export class Database {
  readonly users = new Map<string, UserRecord>();
  readonly tasks = new Map<string, TaskRecord>();
  readonly comments = new Map<string, CommentRecord>();
  readonly changes = new ChangeLog();
  private lastTaskId = 0;

  newTaskId(): string {
    return String(++this.lastTaskId);
  }

  task(id: unknown): TaskRecord {
    const task = typeof id === 'string' && this.tasks.get(id);
    if (!task) throw new RefusalError(404, 'This task does not exist, or has been deleted.');
    return task;
  }

  user(id: unknown, statusIfMissing = 422): UserRecord {
    const user = typeof id === 'string' && this.users.get(id);
    if (!user) throw new RefusalError(statusIfMissing, 'This person is not on the team.');
    return user;
  }

  column(status: Status): TaskRecord[] {
    return [...this.tasks.values()].filter((task) => task.status === status).sort((a, b) => a.rank - b.rank);
  }

  workloads(): WorkloadRecord[] {
    const tasks = [...this.tasks.values()];
    return [...this.users.keys()].map((id) => {
      const assigned = tasks.filter((task) => task.assignee === id);
      const done = assigned.filter((task) => task.status === 'done').length;
      return { id, open: assigned.length - done, done };
    });
  }

  saveTask(fields: Omit<TaskRecord, 'revision'>): void {
    const data = { ...fields, revision: this.changes.revision + 1 };
    this.tasks.set(data.id, data);
    this.changes.publish({ type: 'taskSaved', data });
  }

  saveUser(fields: Omit<UserRecord, 'revision'>): void {
    const data = { ...fields, revision: this.changes.revision + 1 };
    this.users.set(data.id, data);
    this.changes.publish({ type: 'userSaved', data });
  }

  /** Takes their comments along, and leaves it to the caller to tell the pages. */
  dropTasks(ids: readonly string[]): void {
    for (const id of ids) this.tasks.delete(id);
    for (const { id, taskId } of this.comments.values()) if (!this.tasks.has(taskId)) this.comments.delete(id);
  }
}
