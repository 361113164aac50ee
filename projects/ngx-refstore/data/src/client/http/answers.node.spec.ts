import { listen, startApplication } from './rest.fixture';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { NetworkError, RestEndpoint, type RestGenerics, type RestOptions } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';

class Item extends Entity {
  id = 0;
}

const JSON_TYPE = { 'Content-Type': 'application/json' };
const HTML_TYPE = { 'Content-Type': 'text/html' };

const ROUTES: Record<string, (response: ServerResponse, request: IncomingMessage, url: URL) => unknown> = {
  '/204': (response) => response.writeHead(204).end(),
  '/empty': (response) => response.writeHead(200, JSON_TYPE).end(),
  '/bom': (response) => response.writeHead(200, JSON_TYPE).end('\uFEFF{"text":"日本"}'),
  '/xssi': (response) => response.writeHead(200, JSON_TYPE).end(")]}',\n[1]"),
  '/text': (response) => response.writeHead(200, JSON_TYPE).end('"[1]"'),
  '/login': (response) => response.writeHead(200, HTML_TYPE).end('<html>Sign in</html>'),
  '/csv': (response) => response.writeHead(200, { 'Content-Type': 'text/csv' }).end('id\n1\n2'),
  '/401': (response) => response.writeHead(401).end(),
  '/422': (response) => response.writeHead(422, JSON_TYPE).end('{"title":["is empty"]}'),
  '/429': (response) => response.writeHead(429, { 'Retry-After': '7' }).end('Slow down'),
  '/500': (response) => response.writeHead(500, HTML_TYPE).end('<h1>Oops</h1>'),
  '/cut': (response) =>
    response.writeHead(200, { ...JSON_TYPE, 'Content-Length': 100 }).write('[{"id":1},', () => response.destroy()),
  '/hang-up': (response) => response.destroy(),
  '/echo': async (response, request) => {
    const { 'content-type': type = null, 'x-token': token = null } = request.headers;
    response.writeHead(200, JSON_TYPE).end(JSON.stringify({ type, token, body: String(await buffer(request)) }));
  },
  '/envelope': (response, _, { searchParams }) => {
    const at = Number(searchParams.get('cursor') ?? 0);
    response.end(JSON.stringify({ page: { results: [{ id: at }, { id: at + 1 }] }, next: `${at + 1}` }));
  },
  '/header': (response, _, { searchParams }) => {
    const at = Number(searchParams.get('cursor') ?? 0);
    response.writeHead(200, { 'X-Next': `${at + 1}` }).end(JSON.stringify([{ id: at }]));
  },
};

let server: Awaited<ReturnType<typeof listen>>;

beforeAll(async () => {
  server = await listen((request, response) => {
    const url = new URL(request.url!, 'http://127.0.0.1');
    ROUTES[url.pathname](response, request, url);
  });
});
afterAll(() => server.close());

const endpoint = (path: string, options: Partial<RestGenerics> & RestOptions = {}) =>
  new RestEndpoint<RestGenerics>({ urlPrefix: server.origin, path, ...options });

describe.each(['directly', 'fetch', 'xhr'] as const)('sent %s', (way) => {
  let app: Awaited<ReturnType<typeof startApplication>>;
  const send = (target: RestEndpoint, ...args: unknown[]) =>
    way === 'directly' ? target(...args) : app.controller.fetch(target, ...args);

  beforeEach(async () => (app = await startApplication(way === 'xhr' ? 'xhr' : 'fetch')));
  afterEach(() => app.destroy());

  it.each([
    ['/204', null],
    ['/empty', null],
    ['/bom', { text: '日本' }],
    ['/xssi', [1]],
    ['/text', '[1]'],
  ])('%s gives %j', async (path, value) => {
    expect(await send(endpoint(path))).toEqual(value);
  });

  it.each<[string, number, unknown]>([
    ['/401', 401, null],
    ['/422', 422, { title: ['is empty'] }],
    ['/429', 429, 'Slow down'],
    ['/500', 500, '<h1>Oops</h1>'],
    ['/hang-up', 0, null],
    // The XHR of Angular's server waits for ever for the rest of a body.
    ...(way === 'xhr' ? [] : [['/cut', 0, null] as [string, number, null]]),
  ])('%s is a NetworkError with status %p, and leaves the cache whole', async (path, status, body) => {
    for (const options of [{}, { parseResponse: (response: Response) => response.json() }]) {
      const list = endpoint(path, { schema: [Item], name: `list${Object.keys(options)}`, ...options });
      void app.controller.setResponse(list, [{ id: 9 }]);
      const error = (await send(list).catch((thrown: unknown) => thrown)) as NetworkError;

      expect(error).toBeInstanceOf(NetworkError);
      expect(error).toMatchObject({ status, body, message: expect.stringContaining(`GET ${server.origin}${path}`) });
      expect([error.response?.status, error.cause !== undefined]).toEqual(status ? [status, false] : [undefined, true]);
      expect(error.response?.headers.get('Retry-After') ?? null).toBe(status === 429 ? '7' : null);
      expect(app.controller.getState().entities).toEqual({ Item: { 9: { id: 9 } } });
      expect(list.errorPolicy(error)).toBe(status === 0 || status === 500 ? 'soft' : undefined);
    }
  });

  it('a login page in place of JSON is an error that names the URL and the content type', async () => {
    await expect(send(endpoint('/login', { schema: [Item] }))).rejects.toMatchObject({
      code: 'INVALID_RESPONSE',
      message: expect.stringContaining(`${server.origin}/login is not JSON (text/html)`),
    });
  });

  it('CSV is read as text, or by a parser of its own', async () => {
    const parseResponse = async (response: Response) =>
      (await response.text())
        .split('\n')
        .slice(1)
        .map((id) => ({ id }));
    expect(await send(endpoint('/csv', { responseType: 'text' }))).toBe('id\n1\n2');
    expect(await send(endpoint('/csv', { name: 'parsed', schema: [Item], parseResponse }))).toMatchObject([
      { id: '1' },
      { id: '2' },
    ]);
  });

  it.each<[string, unknown, RegExp | null, string]>([
    ['an entity', Item.fromJS({ id: 1 }), /^application\/json$/, '{"id":1}'],
    ['an array', ['a'], /^application\/json$/, '["a"]'],
    ['text', '{"a": 1}', /^text\/plain/, '{"a": 1}'],
    ['no body', undefined, null, ''],
  ])('%s goes with the right content type', async (_, body, type, text) => {
    const post = endpoint('/echo', { method: 'POST', getHeaders: async (headers) => ({ ...headers, 'X-Token': 't' }) });
    expect(await send(post, body)).toEqual({ type: type && expect.stringMatching(type), token: 't', body: text });
  });

  // The XHR of Angular's server can send no form or file.
  if (way !== 'xhr') {
    it('a file, a form and bytes go as they are', async () => {
      const form = new FormData();
      form.set('file', new File(['a,b'], 'rows.csv'));
      const post = endpoint('/echo', { method: 'POST' });
      const bodies = [
        form,
        new URLSearchParams({ a: '1 2' }),
        new Blob(['x'], { type: 'image/png' }),
        new Uint8Array([0, 65, 66]).subarray(1),
      ];
      expect(await Promise.all(bodies.map((body) => send(post, body)))).toMatchObject([
        {
          type: expect.stringContaining('multipart/form-data; boundary='),
          body: expect.stringMatching(/filename="rows.csv"[^]*a,b/),
        },
        { type: expect.stringContaining('application/x-www-form-urlencoded'), body: 'a=1+2' },
        { type: 'image/png', body: 'x' },
        { type: null, body: 'AB' },
      ]);
    });
  }
});

describe.each(['fetch', 'xhr'] as const)('through the %s backend', (backend) => {
  let app: Awaited<ReturnType<typeof startApplication>>;

  beforeEach(async () => (app = await startApplication(backend, server.origin)));
  afterEach(() => app.destroy());

  it('a cursor in an envelope leads to the next page, and a relative URL works on the server', async () => {
    const list = new RestEndpoint({
      path: '/envelope',
      schema: { page: { results: new schema.Collection([Item]) }, next: '' },
      paginationField: 'cursor',
    });
    const read = () => app.controller.getResponse(list).data!;
    await app.controller.fetch(list);
    for (let page = 0; page < 2; page++) await app.controller.fetch(list.getPage, { cursor: read().next });
    expect(read()).toEqual({ page: { results: [0, 1, 2, 3].map((id) => ({ id })) }, next: '3' });
    expect(await app.controller.fetch(list)).toBe(read());
    expect([read().page.results.length, read().next]).toEqual([4, '3']);
  });

  it('a cursor in a header does too', async () => {
    const list = new RestEndpoint({
      path: '/header',
      schema: { results: new schema.Collection([Item]), next: '' },
      paginationField: 'cursor',
      parseResponse: async (response) => ({ results: await response.json(), next: response.headers.get('x-next') }),
    });
    const { next } = await app.controller.fetch(list);
    await app.controller.fetch(list.getPage, { cursor: next });
    expect(app.controller.getResponse(list).data).toEqual({ results: [{ id: 0 }, { id: 1 }], next: '2' });
  });
});
