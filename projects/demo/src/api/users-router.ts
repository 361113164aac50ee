import { type Response, Router } from 'express';
import type { Answer, NestedTask, User } from '../contract';
import type { Database } from './database';
import { readFields, readText } from './read-input';
import { RefusalError } from './refusal-error';

const MAX_NAME_LENGTH = 40;

export function usersRouter({ tasks, users }: Database): Router {
  const router = Router();

  // Unlike the routes of /tasks, this one nests its records, as many APIs do.
  router.get('/:id/tasks', (request, response: Response<Answer<NestedTask[]>>) => {
    const assignee = find(request.params.id);
    const assigned = [...tasks.values()].filter((task) => task.assignee === assignee._id);
    response.json({ data: assigned.reverse().map((task) => ({ ...task, assignee })) });
  });

  router.patch('/:id', (request, response: Response<Answer<User>>) => {
    const user = find(request.params.id);
    const name = readText(readFields(request.body, ['name'])['name'], 'name', MAX_NAME_LENGTH);
    const namesake = [...users.values()].find(
      (other) => other !== user && other.name.toLowerCase() === name.toLowerCase(),
    );
    if (namesake) throw new RefusalError(409, `Someone on the team is already called ${namesake.name}.`);

    const renamed: User = { ...user, name };
    users.set(user._id, renamed);
    response.json({ data: renamed });
  });

  function find(id: string): User {
    const user = users.get(id);
    if (!user) throw new RefusalError(404, 'This person is not on the team.');
    return user;
  }

  return router;
}
