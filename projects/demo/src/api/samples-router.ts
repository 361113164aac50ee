import { Router } from 'express';
import { PRIORITIES, STATUSES } from '../contract';
import type { Database } from './database';

const TOTAL = 100_000;
const VERBS = ['Review', 'Speed up', 'Document', 'Redesign', 'Test', 'Translate', 'Simplify'];
const AREAS = ['search', 'sign-in', 'billing', 'exports', 'alerts', 'sharing', 'reports', 'imports', 'settings'];

/** For the demo's panel: fills the board up to 100,000 tasks, and takes just those away again. */
export function samplesRouter(database: Database): Router {
  const router = Router();
  const sampleIds: string[] = [];

  router.put('/samples', (_request, response) => {
    const users = [...database.users.keys()];
    while (database.tasks.size < TOTAL) {
      const id = database.newTaskId();
      const pick = <T>(choices: readonly T[]): T => choices[Number(id) % choices.length];
      sampleIds.push(id);
      database.tasks.set(id, {
        id,
        title: `${pick(VERBS)} ${pick(AREAS)}, part ${id}`,
        description: '',
        status: pick(STATUSES),
        priority: pick(PRIORITIES),
        assignee: pick(users),
        rank: Number(id),
        revision: database.changes.revision,
      });
    }
    database.changes.publish('reset');
    response.sendStatus(204);
  });

  router.delete('/samples', (_request, response) => {
    database.dropTasks(sampleIds.splice(0));
    database.changes.publish('reset');
    response.sendStatus(204);
  });

  return router;
}
