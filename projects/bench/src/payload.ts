export interface User {
  _id: string;
  name: string;
}

export interface Task {
  _id: string;
  title: string;
  done: boolean;
  assignee: string;
  created_by: string;
  refs?: { assignee: User; created_by: User };
}

export interface References {
  users: User[];
}

export interface Payload {
  data: Task[];
  references: References;
}

export const USER_COUNT = 500;

/** Gives a new copy on each call, parsed from JSON as a response would be. */
export function payloadOf(taskCount: number): () => Payload {
  const users = Array.from({ length: USER_COUNT }, (_, index): User => ({ _id: `u${index}`, name: `User ${index}` }));
  const data = Array.from({ length: taskCount }, (_, index): Task => ({
    _id: `t${index}`,
    title: `Task number ${index}`,
    done: index % 3 === 0,
    assignee: `u${index % USER_COUNT}`,
    created_by: `u${(index * 7 + 3) % USER_COUNT}`,
  }));
  const json = JSON.stringify({ data, references: { users } });
  return () => JSON.parse(json) as Payload;
}
