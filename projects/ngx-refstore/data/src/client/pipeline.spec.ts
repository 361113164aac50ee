import { ApplicationRef, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  Controller,
  injectData,
  injectSubscription,
  type Manager,
  NetworkManager,
  provideDataClient,
  withManagers,
} from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import {
  ann,
  collect,
  controller,
  fakeApi,
  mount,
  reportedErrors,
  settle,
  start,
  Task,
  task,
  thrownBy,
  User,
} from '../../test/data.fixture';

const use = (...managers: Parameters<typeof withManagers>) =>
  TestBed.configureTestingModule({ providers: [provideDataClient(withManagers(...managers))] });
const failure = new Error('failed');

it('runs a built-in manager once if it is listed', () => {
  use(NetworkManager);
  const api = fakeApi();
  void start(api.create, {});
  expect(api.calls).toHaveLength(1);
});

it('points a manager that writes while it is being made at init', () => {
  use((): Manager => (void inject(Controller).set(User, ann), {}));
  expect(thrownBy(controller).message).toContain('init()');
});

it('cleans up every manager, though one throws', () => {
  const cleanup = jest.fn(() => {
    throw failure;
  });
  use(
    () => ({ cleanup }),
    () => ({ cleanup }),
  );
  // By then the application's ErrorHandler has ended too.
  const log = jest.spyOn(console, 'error').mockImplementation();
  controller();
  TestBed.resetTestingModule();
  expect([cleanup.mock.calls.length, log.mock.calls.map(([, error]) => error)]).toEqual([2, [failure, failure]]);
});

it('reports a manager that throws after a fetch has been settled', async () => {
  use(() => ({
    middleware: () => () => async (action) => {
      if (action.type === 'fetch') action.request.resolve();
      throw failure;
    },
  }));
  const reported = reportedErrors();
  await start(fakeApi().create, {});
  await settle();
  expect(reported).toEqual([failure]);
});

it("is stable during a poll's request", async () => {
  jest.useFakeTimers();
  const api = fakeApi();
  mount(() => injectSubscription(api.list.extend({ pollFrequency: 10 })));
  await jest.advanceTimersByTimeAsync(100);
  expect([api.calls.length, collect(TestBed.inject(ApplicationRef).isStable).values]).toEqual([1, [true]]);
  jest.useRealTimers();
});

it('deletes the record that was asked for, if a delete is answered with nothing', async () => {
  const api = fakeApi();
  void controller().set(Task, task(1));
  void start(api.remove, 1);
  await api.last().answer(null);
  expect(controller().get(Task, 1)).toBeUndefined();
});

it('sends one request for two bindings whose record is deleted', async () => {
  const api = fakeApi();
  void controller().set(Task, task(1));
  mount(() => [injectData(api.get, 1), injectData(api.get, 1)]);
  void controller().set(new schema.Invalidate(Task), 1);
  await settle();
  expect(api.names()).toEqual(['get']);
});

it('lets a record that came after a reset answer a lookup', () => {
  const api = fakeApi();
  controller().getResponse(api.get, 1);
  void controller().resetEntireStore();
  void controller().setResponse(api.list, [task(1)]);
  expect([mount(() => injectData(api.get, 1)).ref.status(), api.calls]).toEqual(['resolved', []]);
});
