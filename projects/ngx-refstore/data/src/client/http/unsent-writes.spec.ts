import type { HttpInterceptorFn } from '@angular/common/http';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { catchError, finalize, firstValueFrom, Subject, switchMap, take } from 'rxjs';
import { controller, reportedErrors, settle, start } from '../../../test/data.fixture';
import { answer, sent, useHttp } from './http.fixture';

const post = new RestEndpoint({ path: '/posts', method: 'POST' });
let tokens: Subject<string>;

const signed: HttpInterceptorFn = (request, next) =>
  tokens.pipe(
    take(1),
    switchMap((token) => next(request.clone({ setHeaders: { Authorization: token } }))),
  );
const signedAfterRefusal: HttpInterceptorFn = (request, next) =>
  next(request).pipe(catchError(() => signed(request, next)));

const WAITS: [string, () => Promise<{ result: Promise<unknown> }>][] = [
  [
    'getHeaders',
    async () => {
      useHttp();
      const getHeaders = async () => ({ Authorization: await firstValueFrom(tokens) });
      return { result: start(post.extend({ getHeaders }), {}) };
    },
  ],
  ['an interceptor', async () => (useHttp(signed), { result: start(post, {}) })],
  [
    'an interceptor that tries again after a 401',
    async () => {
      useHttp(signedAfterRefusal);
      const result = start(post, {});
      await answer(null, 401);
      return { result };
    },
  ],
];

beforeEach(() => (tokens = new Subject()));

describe.each(WAITS)('a write that waits for a token in %s', (_, begin) => {
  it('is sent when the token comes', async () => {
    await begin();
    tokens.next('ann');
    await settle();
    expect(sent().map(({ request }) => request.headers.get('Authorization'))).toEqual(['ann']);
  });

  it("is not sent with the next user's, after a reset", async () => {
    const errors = reportedErrors();
    const { result } = await begin();
    void controller().resetEntireStore();
    tokens.next('bob');
    await settle();
    expect([sent(), errors]).toEqual([[], []]);
    await expect(result).rejects.toMatchObject({ code: 'RESET' });
  });
});

it('interceptors see the end of a write that is not sent', () => {
  const ended = jest.fn();
  useHttp((request, next) => next(request).pipe(finalize(ended)), signed);
  void start(post, {});
  void controller().resetEntireStore();
  tokens.next('bob');
  expect([sent(), ended.mock.calls.length]).toEqual([[], 1]);
});
