import { type Response, Router } from 'express';
import type { ChangeLog, LogEntry } from './change-log';
import { readCount } from './read-input';

export function eventsRouter(changes: ChangeLog): Router {
  const router = Router();
  const streams = new Set<Response>();

  router.get('/events', (request, response) => {
    const { after } = request.query;
    const entries = changes.after(after === undefined ? changes.revision : readCount(after, 'after'));
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();
    const subscription = entries.subscribe((entry) => response.write(format(entry)));
    streams.add(response);
    response.on('close', () => {
      subscription.unsubscribe();
      streams.delete(response);
    });
  });

  // For the demo's panel: cuts every stream, as a failing network would.
  router.delete('/events', (_request, response) => {
    for (const stream of streams) stream.destroy();
    response.sendStatus(204);
  });

  return router;
}

function format({ revision, change }: LogEntry): string {
  const name = change === 'reset' ? 'event: reset\n' : '';
  return `id: ${revision}\n${name}data: ${JSON.stringify(change)}\n\n`;
}
