import { json, Router } from 'express';
import { answerRefusal } from './answer-refusal';
import type { Database } from './database';
import { RefusalError } from './refusal-error';
import { tasksRouter } from './tasks-router';
import { usersRouter } from './users-router';

/** The whole API, to be mounted on an express app. */
export function createApi(database: Database): Router {
  return Router()
    .use(json())
    .use('/tasks', tasksRouter(database))
    .use('/users', usersRouter(database))
    .use((request) => {
      throw new RefusalError(404, `The API has no ${request.method} ${request.originalUrl}.`);
    })
    .use(answerRefusal);
}
