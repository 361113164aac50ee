import { listen, startApplication } from './rest.fixture';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import {
  HttpContext,
  HttpContextToken,
  HttpErrorResponse,
  type HttpInterceptorFn,
  HttpParams,
  httpResource,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { ApplicationRef } from '@angular/core';
import { type NetworkError, RestEndpoint, type RestGenerics, type RestOptions } from 'ngx-refstore/endpoint';
import { catchError, concat, EMPTY, filter, map, merge, of, retry, switchMap, throwError, TimeoutError } from 'rxjs';

// The oracle is Angular's httpResource, with the same server, backend and interceptors.

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const ANSWERS: Record<string, [status: number, type: string, body: string | Buffer]> = {
  '/json': [200, 'application/json', '{"ok":false,"text":"Zoë"}'],
  '/empty': [200, 'application/json', ''],
  '/204': [204, 'application/json', ''],
  '/304': [304, 'application/json', ''],
  '/xssi': [200, 'application/json', ")]}',\n[1]"],
  '/404': [404, 'application/json', '{"why":"gone"}'],
  '/500': [500, 'text/html', '<h1>Oops</h1>'],
  '/page': [200, 'text/html', '<html>Sign in</html>'],
  '/latin1': [200, 'text/plain; charset=latin1', latin1('Zoë')],
  '/latin1-400': [400, 'text/plain; charset=latin1', latin1('Zoë')],
  '/1252': [200, 'application/json; charset=windows-1252', latin1('["Zoë"]')],
  '/utf16': [200, 'application/json', Buffer.from('\uFEFF["Zoë"]', 'utf16le')],
  '/utf16be': [200, 'application/json; charset=utf-8', Buffer.from('\uFEFF["Zoë"]', 'utf16le').swap16()],
  '/unknown': [200, 'application/json; charset=nonsense', '["Zoë"]'],
  '/undeclared': [200, 'application/json', latin1('["Zoë"]')],
};

async function serve(request: IncomingMessage, response: ServerResponse) {
  const { url = '', method, headers } = request;
  hits++;
  if (url === '/hang-up') return response.destroy();
  if (url === '/silent') return undefined;
  if (url === '/moved') return response.writeHead(302, { Location: `${server.origin}/json` }).end();
  if (url === '/echo') {
    const { accept, 'content-type': type, 'x-tag': tag } = headers;
    return response.end(JSON.stringify({ method, accept, type, tag, body: String(await buffer(request)) }));
  }
  const [status, type, body] = ANSWERS[url];
  return response.writeHead(status, { 'Content-Type': type }).end(body);
}

let server: Awaited<ReturnType<typeof listen>>;
let app: Awaited<ReturnType<typeof startApplication>>;
let hits: number;

beforeAll(async () => (server = await listen(serve)));
afterAll(() => server.close());
afterEach(() => app.destroy());

const endpoint = (path: string, options: Partial<RestGenerics> & RestOptions = {}) =>
  new RestEndpoint<RestGenerics>({ urlPrefix: server.origin, path, ...options });

async function open(backend: 'fetch' | 'xhr', ...interceptors: HttpInterceptorFn[]) {
  const features = backend === 'fetch' ? [withFetch()] : [];
  app = await startApplication(backend, undefined, [provideHttpClient(...features, withInterceptors(interceptors))]);
}

const TAG = new HttpContextToken(() => 'none');
const cached = of(new HttpResponse({ body: 'cached' }));
const replacing =
  (body: unknown): HttpInterceptorFn =>
  (request, next) =>
    next(request).pipe(map((event) => (event instanceof HttpResponse ? event.clone({ body }) : event)));
const refusing =
  (status?: number): HttpInterceptorFn =>
  (request, next) =>
    next(request).pipe(
      map((event) => {
        if (event instanceof HttpResponse) throw new HttpErrorResponse({ status, error: event.body });
        return event;
      }),
    );

const INTERCEPTORS: Record<string, HttpInterceptorFn> = {
  'does nothing': (request, next) => next(request),
  'reads the context': (request, next) => next(request.clone({ setHeaders: { 'X-Tag': request.context.get(TAG) } })),
  'replaces the context': (request, next) => next(request.clone({ context: new HttpContext() })),
  'replaces the body': replacing({ replaced: true }),
  'refuses with 200': refusing(200),
  'refuses with 422': refusing(422),
  'refuses with no status': refusing(),
  'answers alone': () => cached,
  'answers first': (request, next) => concat(cached, next(request)),
  'answers while the request is out': (request, next) =>
    merge(
      next(request),
      Promise.resolve().then(() => new HttpResponse({ body: 'cached' })),
    ),
  'answers first, and hides other events': (request, next) =>
    concat(cached, next(request).pipe(filter((event) => event instanceof HttpResponse))),
  'answers first, and waits for a token': (request, next) =>
    concat(
      cached,
      of(1).pipe(
        switchMap(async () => 1),
        switchMap(() => next(request)),
      ),
    ),
  'tries twice': (request, next) => next(request).pipe(retry(1)),
  recovers: (request, next) => next(request).pipe(catchError(() => cached)),
  'ends with nothing': () => EMPTY,
};

interface Case {
  path: string;
  method?: 'POST';
  body?: unknown;
  type?: 'text';
}

const CASES: Case[] = [
  ...['/json', '/empty', '/204', '/304', '/xssi', '/404', '/500', '/moved', '/hang-up', '/echo'].map((path) => ({
    path,
  })),
  ...['/json', '/page', '/500'].map((path) => ({ path, type: 'text' as const })),
  ...[{ a: 1 }, 'text', new HttpParams({ fromObject: { a: '1 2', b: ['x', 'y'] } })].map((body) => ({
    path: '/echo',
    method: 'POST' as const,
    body,
  })),
];

/** No connection has no body for us, where Angular has the platform's error. Text that is JSON is parsed. */
function failure(status: number | undefined, body: unknown, { path }: Case) {
  const parsed = typeof body === 'string' && body.startsWith('{') ? JSON.parse(body) : body;
  const isPlatforms = path === '/hang-up' || (!status && (typeof body === 'string' || Array.isArray(body)));
  return { status, body: isPlatforms ? null : (parsed ?? null) };
}

async function theirs(each: Case, context: HttpContext) {
  const { path, method, body, type } = each;
  const create = type ? httpResource.text : httpResource;
  const ref = (create as typeof httpResource)(() => ({ url: server.origin + path, method, body, context }), {
    injector: app.injector,
  });
  await app.injector.get(ApplicationRef).whenStable();
  const error = ref.error() as HttpErrorResponse | undefined;
  return error ? failure(error.status, error.error, each) : { value: ref.value() };
}

function ours(each: Case, context: HttpContext) {
  const { path, method, body, type } = each;
  const target = endpoint(path, { method, responseType: type, requestInit: { context } });
  return app.controller.fetch(target, ...(method ? [body] : [])).then(
    (value) => ({ value }),
    (error: NetworkError) => failure(error.status, error.body, each),
  );
}

describe.each(['fetch', 'xhr'] as const)('on the %s backend', (backend) => {
  it.each(Object.keys(INTERCEPTORS))(
    'requests end as those of httpResource do, under an interceptor that %s',
    async (name) => {
      await open(backend, INTERCEPTORS[name]);
      const context = new HttpContext().set(TAG, 'tagged');
      for (const each of CASES) {
        // Where httpResource has a replaced body as it is, a text endpoint of ours has its JSON.
        if (each.type && name === 'replaces the body') continue;
        await app.controller.resetEntireStore();
        hits = 0;
        const expected = { each, outcome: await theirs(each, context), hits };
        hits = 0;
        expect({ each, outcome: await ours(each, context), hits }).toEqual(expected);
      }
    },
  );

  it("what an interceptor throws is the error's cause, and the error is hard", async () => {
    await open(backend, refusing(200));
    const post = endpoint('/json', { method: 'POST' });
    const error = await app.controller.fetch(post, {}).catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ status: 200, body: { ok: false }, cause: expect.any(HttpErrorResponse) });
    expect(post.errorPolicy(error)).toBeUndefined();
  });

  it("rxjs's timeout is like no connection", async () => {
    await open(backend, () => throwError(() => new TimeoutError()));
    const error = await app.controller.fetch(endpoint('/json')).catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ name: 'NetworkError', status: 0, cause: expect.any(TimeoutError) });
    expect(endpoint('/json').errorPolicy(error)).toBe('soft');
  });

  it.each([[{ a: 1 }], ['{"a":1}']])('parseResponse gets the body %j that an interceptor has put in', async (body) => {
    await open(backend, replacing(body));
    const parseResponse = async (response: Response) => [await response.clone().text(), await response.json()];
    expect(await app.controller.fetch(endpoint('/json', { parseResponse }))).toEqual(['{"a":1}', { a: 1 }]);
  });
});

describe.each(['directly', 'fetch', 'xhr'] as const)('sent %s', (way) => {
  const send = (target: RestEndpoint, ...args: unknown[]) =>
    way === 'directly' ? target.fetch(...args) : app.controller.fetch(target, ...args);
  const json = (response: Response) => response.json();

  beforeEach(() => open(way === 'xhr' ? 'xhr' : 'fetch'));

  it('text is read in its declared charset', async () => {
    expect(await send(endpoint('/latin1', { responseType: 'text' }))).toBe('Zoë');
    expect(await send(endpoint('/latin1', { parseResponse: (response) => response.text() }))).toBe('Zoë');
    await expect(send(endpoint('/latin1-400', { responseType: 'text' }))).rejects.toMatchObject({
      status: 400,
      body: 'Zoë',
    });
  });

  it.each(['/1252', '/utf16', '/utf16be', '/unknown'])('the bytes of %s are read as JSON', async (path) => {
    expect(await send(endpoint(path, way === 'directly' ? {} : { parseResponse: json }))).toEqual(['Zoë']);
  });

  it.each(['text', 'arraybuffer', 'json'] as const)('json() parses under the responseType %s', async (responseType) => {
    expect(await send(endpoint('/json', { responseType, parseResponse: json }))).toEqual({ ok: false, text: 'Zoë' });
  });

  it('a response tells whether it was redirected', async () => {
    const parseResponse = ({ redirected }: Response) => redirected;
    expect([
      await send(endpoint('/moved', { parseResponse })),
      await send(endpoint('/json', { parseResponse })),
    ]).toEqual([true, false]);
  });

  it('HttpParams go as a form, and are part of the key of a read', async () => {
    const search = endpoint('/echo', { method: 'POST', sideEffect: false });
    const form = new HttpParams().set('q', 'a&b');
    expect(await send(search, form)).toMatchObject({
      type: expect.stringContaining('x-www-form-urlencoded'),
      body: 'q=a%26b',
    });
    expect(search.key(form)).toBe(`POST ${server.origin}/echo "q=a%26b"`);
  });

  it('a body on a GET is refused, and nothing is sent', async () => {
    hits = 0;
    await expect(send(endpoint('/echo', { body: {} }), { q: 1 })).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('has a body'),
    });
    expect(hits).toBe(0);
  });

  it('a timeout in requestInit is like no connection', async () => {
    await expect(send(endpoint('/silent', { requestInit: { timeout: 1 } }))).rejects.toMatchObject({
      status: 0,
      cause: { name: 'TimeoutError' },
    });
  });

  if (way === 'directly') {
    it('JSON that is not UTF-8 is reported as that', async () => {
      await expect(send(endpoint('/undeclared'))).rejects.toMatchObject({
        code: 'INVALID_RESPONSE',
        message: expect.stringContaining('is not valid UTF-8'),
      });
    });
  }
});
