import { type Response, Router } from 'express';
import type { CommentRecord } from '../contract';
import type { Database } from './database';
import { readCount, readFields, readText } from './read-input';
import { RefusalError } from './refusal-error';

const PAGE_SIZE = 4;

export function commentsRouter(database: Database): Router {
  const router = Router();

  router.get('/comments', (request, response) => {
    const task = database.task(request.query['taskId']);
    const page = readCount(request.query['page'] ?? '1', 'page');
    const newestFirst = [...database.comments.values()].filter(({ taskId }) => taskId === task.id).reverse();
    const end = page * PAGE_SIZE;
    response.json({
      comments: newestFirst.slice(end - PAGE_SIZE, end),
      nextPage: end < newestFirst.length ? page + 1 : null,
    });
  });

  router.post('/comments', (request, response: Response<CommentRecord>) => {
    const fields = readFields(request.body, ['id', 'taskId', 'author', 'text']);
    const comment: CommentRecord = {
      id: readText(fields['id'], 'id', 40),
      taskId: database.task(fields['taskId']).id,
      author: database.user(fields['author']).id,
      text: readText(fields['text'], 'comment', 500),
      createdAt: new Date().toISOString(),
    };
    if (database.comments.has(comment.id)) throw new RefusalError(409, 'This comment has been sent already.');

    database.comments.set(comment.id, comment);
    database.changes.publish({ type: 'commentAdded', data: comment });
    response.status(201).json(comment);
  });

  return router;
}
