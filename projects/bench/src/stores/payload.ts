import type { Payload, Task, User } from './contestant';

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
