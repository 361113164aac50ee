import { json, Router } from 'express';
import { commentsRouter } from './comments-router';
import type { Database } from './database';
import { eventsRouter } from './events-router';
import { answerRefusal, RefusalError } from './refusal-error';
import { samplesRouter } from './samples-router';
import { simulateFault } from './simulate-fault';
import { tasksRouter } from './tasks-router';
import { usersRouter } from './users-router';

/** The whole API, to be mounted on an express app. */
export function createApi(database: Database): Router {
  return Router()
    .use(json())
    .use(eventsRouter(database.changes), samplesRouter(database))
    .use(simulateFault)
    .use(tasksRouter(database), usersRouter(database), commentsRouter(database))
    .use((request) => {
      throw new RefusalError(404, `The API has no ${request.method} ${request.originalUrl}.`);
    })
    .use(answerRefusal);
}
