import { type Response, Router } from 'express';
import { type BoardAnswer, PRIORITIES, type Status, STATUSES, type TaskRecord } from '../contract';
import type { Database } from './database';
import { readChoice, readCount, readFields, readNumber, readOptionalText, readText } from './read-input';

const EDITABLE = ['title', 'description', 'status', 'priority', 'assignee', 'rank'];
const MAX_RANK = 1e9;
const MIN_RANK_GAP = 1e-4;

export function tasksRouter(database: Database): Router {
  const router = Router();

  router.get('/board', (request, response: Response<BoardAnswer>) => {
    const { perColumn } = request.query;
    const limit = perColumn === undefined ? Infinity : readCount(perColumn, 'perColumn');
    const tasks = STATUSES.flatMap((status) => database.column(status).slice(0, limit));
    const users = [...new Set(tasks.map((task) => database.user(task.assignee)))];
    response.json({ tasks, references: { users }, isComplete: tasks.length === database.tasks.size });
  });

  router.get('/tasks/:id', (request, response: Response<TaskRecord>) => {
    response.json(database.task(request.params.id));
  });

  router.post('/tasks', (request, response: Response<TaskRecord>) => {
    const fields = check({
      description: '',
      priority: 'normal',
      rank: 0,
      ...readFields(request.body, ['title', 'status', 'assignee']),
    });
    const rank = (database.column(fields.status).at(0)?.rank ?? 0) - 1;
    response.status(201).json(save({ ...fields, id: database.newTaskId(), rank }));
  });

  router.patch('/tasks/:id', (request, response: Response<TaskRecord>) => {
    const task = database.task(request.params.id);
    response.json(save({ id: task.id, ...check({ ...task, ...readFields(request.body, EDITABLE) }) }));
  });

  router.delete('/tasks/:id', (request, response) => {
    const { id } = database.task(request.params.id);
    database.dropTasks([id]);
    database.changes.publish({ type: 'taskDeleted', data: { id } });
    publishWorkloads();
    response.sendStatus(204);
  });

  function check(fields: Record<string, unknown>): Omit<TaskRecord, 'id' | 'revision'> {
    return {
      title: readText(fields['title'], 'title', 120),
      description: readOptionalText(fields['description'], 'description', 2000),
      status: readChoice(fields['status'], 'status', STATUSES),
      priority: readChoice(fields['priority'], 'priority', PRIORITIES),
      assignee: database.user(fields['assignee']).id,
      rank: readNumber(fields['rank'], 'rank', MAX_RANK),
    };
  }

  function save(task: Omit<TaskRecord, 'revision'>): TaskRecord {
    database.saveTask(task);
    keepRanksApart(task.status);
    publishWorkloads();
    return database.task(task.id);
  }

  /** Each move into a gap halves it. This leaves room for the next one, however many there have been. */
  function keepRanksApart(status: Status): void {
    let lowest = -Infinity;
    for (const task of database.column(status)) {
      if (task.rank < lowest) database.saveTask({ ...task, rank: lowest });
      lowest = Math.max(task.rank, lowest) + MIN_RANK_GAP;
    }
  }

  function publishWorkloads(): void {
    database.changes.publish({ type: 'workloadsChanged', data: database.workloads() });
  }

  return router;
}
