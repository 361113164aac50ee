import { type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { injectData } from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { BehaviorSubject, concat, delay, filter, ignoreElements, of, switchMap, tap } from 'rxjs';
import { controller, ids, mount, settle, start, Task, task } from '../../../test/data.fixture';
import { pass } from '../managers.fixture';
import { answer, sent, useHttp } from './http.fixture';

const list = new RestEndpoint({ path: '/tasks', schema: new schema.Collection([Task]), process: ({ rows }) => rows });
const cached = of(new HttpResponse({ body: { rows: [task(1, { title: 'Old' }), task(2)] } }));
const answersFirst: HttpInterceptorFn = (request, next) => concat(cached, next(request));
const followsToken: HttpInterceptorFn = (request, next) => token.pipe(switchMap(() => next(request)));
let token: BehaviorSubject<string>;

beforeEach(() => {
  jest.useFakeTimers();
  token = new BehaviorSubject('a');
});
afterEach(() => jest.useRealTimers());

it.each([[[answersFirst]], [[followsToken, answersFirst]]])(
  "an early answer shows until the server's comes",
  async (interceptors) => {
    useHttp(...interceptors);
    const { ref } = mount(() => injectData(list));
    const result = start(list);
    await pass(60_000);
    expect([ref.status(), ref.value()?.map(({ title }) => title)]).toEqual(['reloading', ['Old', 'T2']]);
    await answer({ rows: [task(1), task(3)] });
    expect([ref.status(), ref.value(), controller().getResponse(list).stale]).toEqual([
      'resolved',
      [task(1), task(3)],
      false,
    ]);
    expect(await result).toBe(ref.value());
  },
);

it('an early answer is stale if the server fails, and does not replace cached data', async () => {
  useHttp(answersFirst);
  void start(list);
  await settle();
  await answer(null, 503);
  expect(controller().getResponse(list)).toMatchObject({ data: [{ id: 1 }, { id: 2 }], stale: true });
  void controller().setResponse(list, [task(5)]);
  void start(list);
  await settle();
  expect(ids(controller().getResponse(list).data)).toEqual([5]);
});

it('an early answer from before a reset writes nothing', async () => {
  useHttp(answersFirst);
  void start(list);
  void controller().resetEntireStore();
  await settle();
  expect(controller().get(Task, 1)).toBeUndefined();
});

it("waits for an interceptor that holds the server's answer back", async () => {
  useHttp((request, next) => concat(cached, next(request).pipe(delay(300))));
  const result = start(list);
  await answer({ rows: [task(3)] });
  await pass(300);
  expect(ids(await result)).toEqual([3]);
});

it('interceptors see completion', async () => {
  const complete = jest.fn();
  useHttp((request, next) => next(request).pipe(tap({ complete })));
  void start(list);
  await answer({ rows: [] });
  expect(complete).toHaveBeenCalledTimes(1);
});

describe('an interceptor that never completes', () => {
  it.each<HttpInterceptorFn>([
    (request, next) => next(request),
    (request, next) => next(request).pipe(filter((event) => event instanceof HttpResponse)),
  ])('neither hangs nor sends twice', async (inner) => {
    useHttp(followsToken, inner);
    const result = start(list.push, { title: 'New' });
    sent()[0].flush({ rows: task(1) });
    token.next('b');
    expect([await result, sent(), token.observed]).toEqual([task(1), [], false]);
  });

  it('may answer alone', async () => {
    useHttp(followsToken, () => cached);
    const result = start(list);
    await pass(0);
    expect([ids(await result), token.observed]).toEqual([[1, 2], false]);
  });

  it("may keep the server's answer to itself", async () => {
    useHttp(followsToken, (request, next) => concat(cached, next(request).pipe(ignoreElements())));
    const result = start(list);
    await answer({ rows: [] });
    await pass(5000);
    expect(ids(await result)).toEqual([1, 2]);
  });
});
