export interface User {
  _id: string;
  name: string;
}

export interface People {
  assignee: User;
  created_by: User;
}

export interface Task {
  _id: string;
  title: string;
  done: boolean;
  assignee: string;
  created_by: string;
  refs?: People;
}

export interface References {
  users: User[];
}

export interface Payload {
  data: Task[];
  references: References;
}

export const USER_COUNT = 500;

export function userIdsOf(taskIndex: number): Pick<Task, keyof People> {
  return { assignee: `u${taskIndex % USER_COUNT}`, created_by: `u${(taskIndex * 7 + 3) % USER_COUNT}` };
}

/** Gives a new copy on each call, parsed from JSON as a response would be. */
export function payloadOf(taskCount: number): () => Payload {
  const users = Array.from({ length: USER_COUNT }, (_, index): User => ({ _id: `u${index}`, name: `User ${index}` }));
  const data = Array.from({ length: taskCount }, (_, index): Task => ({
    _id: `t${index}`,
    title: `Task number ${index}`,
    done: index % 3 === 0,
    ...userIdsOf(index),
  }));
  const json = JSON.stringify({ data, references: { users } });
  return () => JSON.parse(json) as Payload;
}
