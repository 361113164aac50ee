// Serves the built manual the way a static host with a single-page fallback would.
import express from 'express';
import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';

const HOST = '127.0.0.1';
const PORT = 4601;
const root = join(import.meta.dirname, '../dist/docs');

if (!existsSync(join(root, 'index.html'))) throw new Error('dist/docs is missing. Run `npm run build:docs` first.');

express()
  .use(express.static(root))
  // A missing file stays a 404, so that a broken asset shows.
  .use((request, response, next) => (extname(request.path) ? next() : response.sendFile('index.html', { root })))
  .listen(PORT, HOST, (error) => {
    if (error) throw error;
    console.log(`The manual is on http://${HOST}:${PORT}`);
  });
