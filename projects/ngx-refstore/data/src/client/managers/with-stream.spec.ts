import { inject, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Controller, injectData, type StreamOptions, withStream } from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { EMPTY, NEVER, of, Subject, throwError } from 'rxjs';
import { z } from 'zod';
import {
  ann,
  bob,
  controller,
  fakeApi,
  ids,
  mount,
  reportedErrors,
  settle,
  task,
  User,
} from '../../../test/data.fixture';
import { before, configure, pass } from '../managers.fixture';

let api: ReturnType<typeof fakeApi>;
let errors: unknown[];
let stream: Subject<unknown>;
const down = new Error('down');
const connect = () => (stream = new Subject());
const open = (options: Partial<StreamOptions> = {}) =>
  configure(withStream({ connect, types: { user: User }, ...options }));

beforeEach(() => {
  jest.useFakeTimers({ now: 0 });
  jest.spyOn(Math, 'random').mockReturnValue(1);
  api = fakeApi();
  errors = reportedErrors();
});
afterEach(() => jest.useRealTimers());

it('writes messages at once, through schemas and endpoints', () => {
  const types = { list: api.list, add: api.tasks.push, create: api.create, gone: new schema.Invalidate(User) };
  const cache = open({ types });
  stream.next({ type: 'list', args: [{ status: 'todo' }], data: [task(1)] });
  stream.next(JSON.stringify({ type: 'add', args: [{ status: 'todo' }], data: task(2) }));
  stream.next({ type: 'create', args: [{ status: 'todo' }], data: task(3) });
  stream.next({ type: 'gone', data: { id: 1 } });
  expect(ids(cache.getResponse(api.list, { status: 'todo' }).data)).toEqual([1, 2, 3]);
  expect([cache.get(User, 1), errors]).toEqual([undefined, []]);
});

it('connects in an injection context, and takes what is sent during that', () => {
  const cache = open({ connect: () => (inject(Controller), of({ type: 'user', data: ann })) });
  expect(cache.get(User, 1)).toEqual(ann);
});

it.each<[unknown, string]>([
  ['{', 'not JSON'],
  [null, 'must be { type'],
  [{ type: 'constructor', data: {} }, 'one of: user'],
  [{ type: 'user', args: 1, data: ann }, 'must be an array'],
  [{ type: 'user' }, 'no data'],
  [{ type: 'user', data: { name: 'No id' } }, 'id'],
])('reports and skips %j', async (message, reason) => {
  const cache = open();
  stream.next(message);
  stream.next({ type: 'user', data: bob });
  await settle();
  expect(errors).toEqual([
    expect.objectContaining({ name: 'RefstoreError', message: expect.stringContaining(reason) }),
  ]);
  expect(Object.keys(cache.getState().entities['User'])).toEqual(['2']);
});

it("holds a message to its endpoint's validate, and keeps the order", async () => {
  const validate = z.object({ id: z.number(), name: z.string().trim() });
  const cache = open({ types: { user: User, checked: api.user.extend({ validate }) } });
  stream.next({ type: 'checked', args: [1], data: { id: 1, name: ' Ann ' } });
  stream.next({ type: 'checked', args: [1], data: { id: 1, name: 5 } });
  stream.next({ type: 'checked', args: [2], data: bob });
  stream.next({ type: 'user', data: { id: 2, name: 'Later' } });
  await settle();
  expect([cache.get(User, 1)?.name, cache.get(User, 2)?.name]).toEqual(['Ann', 'Later']);
  expect(errors).toMatchObject([{ code: 'INVALID_RESPONSE' }]);
});

it("makes an endpoint's key in an injection context", () => {
  const me = new RestEndpoint({ path: '/me', schema: User, url: () => `/${inject(PLATFORM_ID)}/me` });
  const cache = open({ types: { me } });
  stream.next({ type: 'me', data: ann });
  expect([cache.getResponse(me).data, errors]).toEqual([ann, []]);
});

it.each([
  ['without', undefined],
  ['with', z.object({ id: z.number(), name: z.string() })],
])('takes data for a response that is already processed, %s validate', async (_, validate) => {
  const me = new RestEndpoint({ path: '/me', schema: User, process: ({ user }) => user, validate });
  const cache = open({ types: { me } });
  stream.next({ type: 'me', data: ann });
  await settle();
  expect([cache.getResponse(me).data, errors]).toEqual([ann, []]);
});

it('reports a message that a manager refuses', async () => {
  configure(
    before('set', () => Promise.reject(down)),
    withStream({ connect, types: { user: User } }),
  );
  stream.next({ type: 'user', data: ann });
  await settle();
  expect(errors).toEqual([down]);
});

it('reconnects with growing waits up to 30 s, and reports one outage once', async () => {
  const times: number[] = [];
  open({ connect: () => (times.push(Date.now() / 1000), times.length > 1 ? throwError(() => down) : EMPTY) });
  await pass(100_000);
  expect([times, errors]).toEqual([[0, 1, 3, 7, 15, 31, 61, 91], [down]]);
});

it('starts the waits over after a connection that lasted', async () => {
  open();
  stream.error(down);
  await pass(11_000);
  const lasted = stream;
  lasted.error(down);
  await pass(1000);
  expect(stream).not.toBe(lasted);
  expect(errors).toEqual([down, down]);
});

it('tries again when connect throws', async () => {
  const flaky = jest
    .fn(() => NEVER)
    .mockImplementationOnce(() => {
      throw down;
    });
  open({ connect: flaky });
  await pass(1000);
  expect([flaky.mock.calls.length, errors]).toEqual([2, [down]]);
});

it('after reconnecting fetches what is on show, and the rest when it is next read', async () => {
  const cache = open();
  void cache.setResponse(api.user, 1, ann);
  void cache.setResponse(api.user, 2, bob);
  const { ref } = mount(() => injectData(api.user, 1));
  stream.complete();
  await pass(999);
  expect(api.calls).toEqual([]);
  await pass(1);
  expect([api.calls.length, ref.status()]).toEqual([1, 'reloading']);
  expect(controller().getResponse(api.user, 2).stale).toBe(true);
});

it('unsubscribes with the application', () => {
  open();
  TestBed.resetTestingModule();
  expect([stream.observed, jest.getTimerCount()]).toEqual([false, 0]);
});

it('does not reconnect after the application has ended', async () => {
  const ended = jest.fn(() => EMPTY);
  open({ connect: ended });
  TestBed.resetTestingModule();
  await jest.advanceTimersByTimeAsync(60_000);
  expect(ended).toHaveBeenCalledTimes(1);
});

it('does not connect on a server', () => {
  TestBed.overrideProvider(PLATFORM_ID, { useValue: 'server' });
  const never = jest.fn(() => NEVER);
  open({ connect: never });
  expect(never).not.toHaveBeenCalled();
});
