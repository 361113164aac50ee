import { type Response, Router } from 'express';
import type { UserRecord, WorkloadRecord } from '../contract';
import type { Database } from './database';
import { readFields, readText } from './read-input';
import { RefusalError } from './refusal-error';

export function usersRouter(database: Database): Router {
  const router = Router();

  router.get('/users', (_request, response: Response<UserRecord[]>) => {
    response.json([...database.users.values()]);
  });

  router.get('/workloads', (_request, response: Response<WorkloadRecord[]>) => {
    response.json(database.workloads());
  });

  router.patch('/users/:id', (request, response: Response<UserRecord>) => {
    const user = database.user(request.params.id, 404);
    const name = readText(readFields(request.body, ['name'])['name'], 'name', 40);
    const namesake = [...database.users.values()].find(
      (other) => other !== user && other.name.toLowerCase() === name.toLowerCase(),
    );
    if (namesake) throw new RefusalError(409, `Someone on the team is already called ${namesake.name}.`);

    database.saveUser({ ...user, name });
    response.json(database.user(user.id));
  });

  return router;
}
