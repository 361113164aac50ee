import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node';
import express from 'express';
import { join } from 'node:path';
import { createApi } from './api/create-api';
import { seedDatabase } from './api/seed-database';
import type { RenderContext } from './contract';

// The API has no login, so it must not be reachable from other machines.
const HOST = '127.0.0.1';

const angular = new AngularNodeAppEngine({ trustProxyHeaders: false });
const database = seedDatabase();
const app = express();

app.use('/api', createApi(database));
app.use(express.static(join(import.meta.dirname, '../browser'), { maxAge: '1y', index: false, redirect: false }));
app.use(async (request, response, next) => {
  // From the socket: a Host header could name another port, and have the render send its requests there.
  const apiOrigin = `http://${HOST}:${request.socket.localPort}`;
  const context: RenderContext = { apiOrigin, revision: database.changes.revision };
  const page = await angular.handle(request, context);
  if (page) await writeResponseToNodeResponse(page, response);
  else next();
});

if (isMainModule(import.meta.url)) {
  const port = Number(process.env['PORT'] || 4000);
  app.listen(port, HOST, (error) => {
    if (error) throw error;
    console.log(`Taskboard is at http://${HOST}:${port}`);
  });
}

/** `ng serve` looks for this name, and passes requests to it from its own server. */
export const reqHandler = createNodeRequestHandler(app);
