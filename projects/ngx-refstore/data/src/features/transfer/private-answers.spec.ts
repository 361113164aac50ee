import {
  HttpClient,
  type HttpInterceptorFn,
  HttpResponse,
  ɵwithHttpTransferCache as withHttpTransferCache,
} from '@angular/common/http';
import { TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Endpoint, RestEndpoint, type RestGenerics, type RestOptions } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { of } from 'rxjs';
import { ann, controller, start, Task, task, User } from '../../../test/data.fixture';
import { answer, useHttp } from '../../client/http/http.fixture';
import { renderOnServer } from './transfer.fixture';

type Change = Parameters<Parameters<HttpInterceptorFn>[0]['clone']>[0];
const changing =
  (change: Change): HttpInterceptorFn =>
  (request, next) =>
    next(request.clone(change));
const signsIn = changing({ setHeaders: { Authorization: 'Bearer t' } });
const me = (options: Partial<RestGenerics> & RestOptions = {}) =>
  new RestEndpoint<RestGenerics>({ path: '/me', schema: User, ...options });
const read = (endpoint = me(), headers = {}) => renderOnServer(() => (void start(endpoint), answer(ann, 200, headers)));

let warnings: jest.SpyInstance;

beforeEach(() => (warnings = jest.spyOn(console, 'warn').mockImplementation()));
afterEach(() => Reflect.deleteProperty(globalThis, 'ngServerMode'));

it.each<[Change, object, boolean]>([
  [{}, {}, true],
  [{ setHeaders: { 'X-Tag': 'private' }, credentials: 'omit' }, { 'Cache-Control': 'public, max-age=5' }, true],
  [{ setHeaders: { authorization: '' } }, {}, false],
  [{ setHeaders: { 'Proxy-Authorization': 't' } }, {}, false],
  [{ setHeaders: { Cookie: 'a=1' } }, {}, false],
  [{ setHeaders: { 'Cache-Control': 'no-cache' } }, {}, false],
  [{ withCredentials: true }, {}, false],
  [{ credentials: 'same-origin' }, {}, false],
  [{ cache: 'no-store' }, {}, false],
  [{ method: 'POST' }, {}, false],
  [{}, { 'Cache-Control': 'max-age=5, Private="x"' }, false],
  [{}, { 'Cache-Control': 'no-store' }, false],
  [{}, { 'Set-Cookie': 'a=1' }, false],
])(
  "a request with %j and an answer with %j is carried as by Angular's transfer cache",
  async (change, headers, isCarried) => {
    Object.assign(globalThis, { ngServerMode: true });
    useHttp(changing(change));
    TestBed.configureTestingModule({ providers: [withHttpTransferCache({})] });
    TestBed.inject(HttpClient).get('/me').subscribe();
    await answer(ann, 200, headers);
    const angulars = TestBed.inject(TransferState).toJson();
    TestBed.resetTestingModule();

    useHttp(changing(change));
    const ours = await read(me(), headers);
    expect([angulars.includes('Ann'), ours.includes('Ann')]).toEqual([isCarried, isCarried]);
  },
);

it('says why a response stayed behind', async () => {
  useHttp(signsIn);
  await read();
  expect(warnings.mock.calls).toEqual([[expect.stringMatching(/GET \/me .*Authorization.*transfer: true/)]]);
});

it.each([true, false])('transfer: %p decides, with no warning', async (transfer) => {
  useHttp(signsIn);
  expect([(await read(me({ transfer }))).includes('Ann'), warnings.mock.calls]).toEqual([transfer, []]);
});

it('a header that an interceptor takes off does not count', async () => {
  useHttp((request, next) => next(request.clone({ headers: request.headers.delete('Authorization') })));
  expect(await read(me({ getHeaders: () => ({ Authorization: 't' }) }))).toContain('Ann');
});

it('an answer whose request was not seen stays behind', async () => {
  useHttp(() => of(new HttpResponse({ body: ann })));
  expect(await renderOnServer(() => controller().fetch(me()))).not.toContain('Ann');
});

it.each([
  [{}, true],
  [{ Authorization: 't' }, false],
])('a fetchResponse that goes its own way is judged on its init: %j', async (headers, isCarried) => {
  const response = { status: 200, text: async () => JSON.stringify(ann) } as Response;
  const own = me({ requestInit: { headers }, fetchResponse: async () => response });
  expect((await renderOnServer(() => controller().fetch(own))).includes('Ann')).toBe(isCarried);
});

it("a mutation's answer stays behind, and what it has outdated comes stale", async () => {
  useHttp();
  const json = await renderOnServer(async () => {
    void start(me());
    await answer(ann);
    void start(me({ method: 'PATCH' }), {});
    await answer({ id: 1, name: 'Secret' });
  });
  expect(json).not.toContain('Secret');
  expect(controller().getResponse(me())).toMatchObject({ data: ann, stale: true });
});

it('a list with a private page stays behind', async () => {
  const list = new RestEndpoint({
    path: '/tasks',
    schema: new schema.Collection([Task], { key: 'tasks' }),
    paginationField: 'page',
  });
  useHttp();
  const json = await renderOnServer(async () => {
    void start(list);
    await answer([task(1)]);
    void start(list.getPage, { page: 2 });
    await answer([task(2)], 200, { 'Cache-Control': 'private' });
  });
  expect([json.includes('T2'), controller().getResponse(list).data]).toEqual([false, undefined]);
});

it('symbol keys are left out, and the rest is carried', async () => {
  const get = () => new Endpoint(async () => ({ rows: [{ a: 1, [Symbol('form')]: 2 }] }), { name: 'rows' });
  await renderOnServer(() => controller().fetch(get()));
  expect(controller().getResponse(get()).data).toEqual({ rows: [{ a: 1 }] });
});
