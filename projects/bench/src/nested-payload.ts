import { type Payload, payloadOf, type User } from './payload';

export interface NestedTask {
  _id: string;
  title: string;
  done: boolean;
  assignee: User;
  created_by: User;
}

export function nest({ data, references }: Payload): NestedTask[] {
  const users = new Map(references.users.map((user) => [user._id, user]));
  const userOf = (id: string): User => {
    const user = users.get(id);
    if (!user) throw new Error(`The payload lacks the user ${id}.`);
    return user;
  };
  return data.map((task) => ({ ...task, assignee: userOf(task.assignee), created_by: userOf(task.created_by) }));
}

/** The same tasks as `payloadOf` gives, each with its own copies of its two users. */
export function nestedPayloadOf(taskCount: number): () => NestedTask[] {
  const json = JSON.stringify(nest(payloadOf(taskCount)()));
  return () => JSON.parse(json) as NestedTask[];
}
