import { type Response, Router } from 'express';
import type { Answer, User } from '../contract';
import type { Database } from './database';
import { readFields, readText } from './read-input';
import { RefusalError } from './refusal-error';

const MAX_NAME_LENGTH = 40;

export function usersRouter({ users }: Database): Router {
  const router = Router();

  router.patch('/:id', (request, response: Response<Answer<User>>) => {
    const user = users.get(request.params.id);
    if (!user) throw new RefusalError(404, 'This person is not on the team.');

    const name = readText(readFields(request.body, ['name'])['name'], 'name', MAX_NAME_LENGTH);
    const namesake = [...users.values()].find(
      (other) => other !== user && other.name.toLowerCase() === name.toLowerCase(),
    );
    if (namesake) throw new RefusalError(409, `Someone on the team is already called ${namesake.name}.`);

    const renamed: User = { ...user, name };
    users.set(user._id, renamed);
    response.json({ data: renamed });
  });

  return router;
}
