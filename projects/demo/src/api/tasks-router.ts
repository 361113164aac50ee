import { type Response, Router } from 'express';
import { randomUUID } from 'node:crypto';
import type { TaskRecord, TasksAnswer } from '../contract';
import type { Database } from './database';
import { readBoolean, readFields, readText } from './read-input';
import { RefusalError } from './refusal-error';

const MAX_TITLE_LENGTH = 120;

export function tasksRouter({ tasks, users }: Database): Router {
  const router = Router();

  // Every user comes along, since the page offers all of them as assignees.
  router.get('/', (_request, response: Response<TasksAnswer<TaskRecord[]>>) => {
    response.json({ data: [...tasks.values()].reverse(), references: { users: [...users.values()] } });
  });

  router.post('/', (request, response) => {
    const fields = readFields(request.body, ['title', 'assignee']);
    response.status(201).json(save(randomUUID(), { ...fields, done: false }));
  });

  router.patch('/:id', (request, response) => {
    const task = find(request.params.id);
    const changes = readFields(request.body, ['title', 'done', 'assignee']);
    response.json(save(task._id, { ...task, ...changes }));
  });

  router.delete('/:id', (request, response) => {
    tasks.delete(find(request.params.id)._id);
    response.sendStatus(204);
  });

  function find(id: string): TaskRecord {
    const task = tasks.get(id);
    if (!task) throw new RefusalError(404, 'This task no longer exists.');
    return task;
  }

  /** Checks every field before it writes, so that a refused request changes nothing. */
  function save(_id: string, fields: Record<string, unknown>): TasksAnswer<TaskRecord> {
    const title = readText(fields['title'], 'title', MAX_TITLE_LENGTH);
    const done = readBoolean(fields['done'], 'done');
    const assignee = typeof fields['assignee'] === 'string' && users.get(fields['assignee']);
    if (!assignee) throw new RefusalError(422, 'The assignee must be someone on the team.');

    const task: TaskRecord = { _id, title, done, assignee: assignee._id };
    tasks.set(_id, task);
    return { data: task, references: { users: [assignee] } };
  }

  return router;
}
