import { payloadOf, type User } from './payload';

export interface NestedTask {
  _id: string;
  title: string;
  done: boolean;
  assignee: User;
  created_by: User;
}

/** The same tasks as `payloadOf` gives, each with its own copies of its two users. */
export function nestedPayloadOf(taskCount: number): () => NestedTask[] {
  const { data, references } = payloadOf(taskCount)();
  const users = new Map(references.users.map((user) => [user._id, user]));
  const json = JSON.stringify(
    data.map((task) => ({ ...task, assignee: users.get(task.assignee), created_by: users.get(task.created_by) })),
  );
  return () => JSON.parse(json) as NestedTask[];
}
