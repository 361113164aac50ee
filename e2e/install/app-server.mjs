// Serves the built app in the current folder, and its API, and sends the parent process the URL. It is a process of its
// own because the app may need another Node than the test's.
import express from 'express';
import { createHash } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { NONCE } from './build-sample.mjs';

/** The server writes the style of AsyncBoundary's wrapper as an attribute, which no nonce can cover. */
const BOUNDARY_STYLE = createHash('sha256').update('display: contents;').digest('base64');

/** No eval, no inline script or style but Angular's own, and no string handed to the DOM as markup or code. */
const CONTENT_SECURITY_POLICY = [
  `default-src 'self' 'nonce-${NONCE}'`,
  `style-src-attr 'unsafe-hashes' 'sha256-${BOUNDARY_STYLE}'`,
  "object-src 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const TASKS = {
  data: [
    { _id: 't1', title: 'Plan', assignee: 'ada', created_by: 'alan' },
    { _id: 't2', title: 'Build', assignee: 'alan', created_by: 'ada' },
    { _id: 't3', title: 'Ship', assignee: 'ada', created_by: 'ada' },
  ],
  references: {
    users: [
      { _id: 'ada', name: 'Ada Byron' },
      { _id: 'alan', name: 'Alan Turing' },
    ],
  },
};

const NOTES = {
  data: [
    { id: 'n1', text: 'Found a moth', author: 'grace' },
    { id: 'n2', text: 'Wrote </script>', author: 'edsger' },
  ],
  references: { users: [{ id: 'edsger', name: 'Edsger Dijkstra' }] },
};

const { reqHandler } = await import(pathToFileURL('dist/app/server/server.mjs').href);

const server = express()
  .use((_request, response, next) => {
    response.set('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    next();
  })
  .get('/api/tasks', (_request, response) => response.json(TASKS))
  .get('/api/notes', (_request, response) => response.json(NOTES))
  .get('/api/people', (_request, response) => response.json([{ id: 'grace', name: 'Grace Murray' }]))
  .patch('/api/people/grace', (_request, response) => response.sendStatus(204))
  .post('/api/upload', async (request, response) => response.send(/filename="(.*)"/.exec(await text(request))?.[1]))
  .get('/api/cut', (_request, response) => response.set('Content-Length', '100').write('[', () => response.destroy()))
  .use(reqHandler)
  .listen(0, '127.0.0.1', (error) => {
    if (error) throw error;
    const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
    process.send?.(`http://127.0.0.1:${port}/`);
  });

process.on('disconnect', () => process.exit());
