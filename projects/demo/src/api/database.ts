import type { TaskRecord, User } from '../contract';

/** The records by id, oldest first. They live in memory, and are gone when the server stops. */
export interface Database {
  readonly tasks: Map<string, TaskRecord>;
  readonly users: Map<string, User>;
}
