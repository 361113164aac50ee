import { spawn } from 'node:child_process';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { listen } from '../../projects/ngx-refstore/data/src/client/http/rest.fixture';

export interface Server {
  readonly origin: string;
  reset(posts: object[]): Promise<unknown>;
  close(): unknown;
}

export async function startDjango(): Promise<Server> {
  const child = spawn('/usr/bin/python3', [join(__dirname, 'django_api.py')]);
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  const port = await new Promise<number>((resolve, reject) => {
    const fix =
      'Install python3-djangorestframework, python3-django-filters and python3-djangorestframework-spectacular.';
    const fail = (cause: unknown) => reject(new Error(`Django did not start. ${fix}\n${cause}`));
    child.stdout.once('data', (line) => resolve(Number(line)));
    child.on('error', fail).on('close', () => fail(output));
  });
  const origin = `http://127.0.0.1:${port}`;
  const headers = { 'content-type': 'application/json' };
  return {
    origin,
    async reset(posts) {
      const { status } = await fetch(`${origin}/reset/`, { method: 'POST', headers, body: JSON.stringify(posts) });
      expect(status).toBe(204);
    },
    close: () => child.kill(),
  };
}

/** json-server has no types. */
interface JsonServer {
  create(): RequestListener & { use(router: unknown): void };
  router(data: object): { db: { setState(data: object): void } };
}

export async function startJsonServer(): Promise<Server> {
  const jsonServer = jest.requireActual<JsonServer>('json-server');
  const [app, router] = [jsonServer.create(), jsonServer.router({ posts: [] })];
  app.use(router);
  return { ...(await listen(app)), reset: async (posts) => router.db.setState({ posts }) };
}
