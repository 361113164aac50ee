import { PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectCached, injectData, injectQuery, provideDataClient, withDefaults } from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import { bob, controller, fakeApi, ids, mount, settle, start, Task, task, User } from '../../../test/data.fixture';

const GC_TIME = 300_000;
const EMPTY = { entities: {}, lists: {}, responses: {}, optimistic: 0 };
const stored = (table: string) => Object.keys(controller().getState().entities[table] ?? {});

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it('drops what nobody has needed for gcTime, pushed data too, and then leaves no timer', () => {
  const api = fakeApi();
  void controller().setResponse(api.list, [task(1)]);
  jest.advanceTimersByTime(1000);
  void controller().set(User, bob);
  void controller().set(api.tasks, { status: 'done' }, [task(2, { assignee: null })]);
  jest.advanceTimersByTime(GC_TIME - 1001);
  expect([stored('Task'), stored('User')]).toEqual([
    ['1', '2'],
    ['1', '2'],
  ]);
  jest.advanceTimersByTime(1);
  expect([stored('Task'), stored('User'), Object.keys(controller().getState().lists)]).toEqual([
    ['2'],
    ['2'],
    [expect.any(String)],
  ]);
  jest.advanceTimersByTime(1000);
  expect([controller().getState(), jest.getTimerCount()]).toEqual([EMPTY, 0]);
  expect(controller().get(new schema.All(Task))).toBeUndefined();
});

it('keeps what a query names though nobody has read it yet, and lets go when its argument moves on', () => {
  const id = signal(1);
  void controller().set([Task], [task(1), task(2)]);
  const { ref } = mount(() => injectQuery(Task, id));
  jest.advanceTimersByTime(3 * GC_TIME);
  expect([stored('Task'), jest.getTimerCount()]).toEqual([['1'], 0]);

  id.set(2);
  expect(ref()).toBeUndefined();
  jest.advanceTimersByTime(GC_TIME);
  expect(stored('Task')).toEqual([]);
});

it.each<[string, (api: ReturnType<typeof fakeApi>) => () => unknown]>([
  ['injectData', (api) => injectData(api.list).value],
  ['a lookup', (api) => injectData(api.get, 1).value],
  ['injectCached', (api) => injectCached(api.list)],
  ['a query by id', () => injectQuery(Task, 1)],
  ['a Query of a Collection', (api) => injectQuery(new schema.Query(api.tasks, (tasks) => tasks[0]))],
  ['All', () => injectQuery(new schema.All(Task))],
])('keeps all that %s can reach, until gcTime after it has left', async (_, bind) => {
  const api = fakeApi();
  void controller().setResponse(api.list, [task(1)]);
  void controller().set(User, bob);
  const { ref, destroy } = mount(() => bind(api));
  const before = ref();
  jest.advanceTimersByTime(3 * GC_TIME);
  await settle();
  expect([ref() === before, stored('Task'), stored('User'), api.calls]).toEqual([true, ['1'], ['1'], []]);

  destroy();
  jest.advanceTimersByTime(GC_TIME - 1);
  expect(stored('Task')).toEqual(['1']);
  jest.advanceTimersByTime(1);
  expect(controller().getState()).toEqual(EMPTY);
});

it('keeps a deleted record deleted while a list names it', () => {
  const api = fakeApi();
  void controller().setResponse(api.list, [task(1), task(2)]);
  const { ref } = mount(() => injectCached(api.list));
  void controller().set(new schema.Invalidate(Task), 1);
  jest.advanceTimersByTime(3 * GC_TIME);
  expect(ids(ref())).toEqual([2]);
});

it('keeps what a layer covers', async () => {
  const api = fakeApi();
  void controller().setResponse(api.list, [task(1)]);
  const { ref } = mount(() => injectCached(api.list));
  void start(api.patch.extend({ getOptimisticResponse: (_, id) => ({ id, assignee: bob }) }), 1, {});
  jest.advanceTimersByTime(3 * GC_TIME);
  await api.last().fail(new Error('no'));
  expect(ref()?.[0].assignee?.name).toBe('Ann');
  jest.advanceTimersByTime(GC_TIME);
  expect(stored('User')).toEqual(['1']);
});

it.each([
  ['with a gcTime of Infinity', provideDataClient(withDefaults({ gcTime: Infinity }))],
  ['on the server', { provide: PLATFORM_ID, useValue: 'server' }],
])('sets no timer %s', (_, provider) => {
  TestBed.configureTestingModule({ providers: [provider] });
  void controller().set(User, bob);
  expect(jest.getTimerCount()).toBe(0);
});

it('takes a gcTime above what setTimeout can, and ends with the application', () => {
  TestBed.configureTestingModule({ providers: [provideDataClient(withDefaults({ gcTime: 2 ** 32 }))] });
  void controller().set(User, bob);
  jest.advanceTimersByTime(2 ** 32 - 1);
  expect(stored('User')).toEqual(['2']);
  TestBed.resetTestingModule();
  expect(jest.getTimerCount()).toBe(0);
});

it('works for a binding that was read, and collected, before its first effect', async () => {
  TestBed.configureTestingModule({ providers: [provideDataClient(withDefaults({ gcTime: 0 }))] });
  const api = fakeApi();
  controller().getResponse(api.list);
  const ref = TestBed.runInInjectionContext(() => injectData(api.list));
  ref.status();
  jest.advanceTimersToNextTimer();
  await settle();
  await api.last().answer([task(1)]);
  expect(ids(ref.value())).toEqual([1]);
});

it('keeps what a read under way must not undo, however slow that read is', async () => {
  const api = fakeApi();
  void start(api.list);
  void controller().set(Task, task(1, { title: 'new' }));
  void controller().set(new schema.Invalidate(Task), { id: 2 });
  jest.advanceTimersByTime(2 * GC_TIME);
  await api.last().answer([task(1, { title: 'old' }), task(2)]);
  expect(controller().getResponse(api.list).data).toEqual([expect.objectContaining({ title: 'new' })]);
});
