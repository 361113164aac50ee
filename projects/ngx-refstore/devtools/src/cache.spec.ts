import { effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { EntityStore, Store } from 'ngx-refstore';
import {
  type Dispatch,
  injectData,
  injectEntitySource,
  injectQuery,
  type Manager,
  provideDataClient,
  withDefaults,
  withManagers,
} from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import {
  ann,
  controller,
  fakeApi,
  ids,
  mount,
  reportedErrors,
  settle,
  start,
  Task,
  task,
  User,
} from '../../data/test/data.fixture';
import { deferred } from '../../src/store/store.fixture';
import { connect } from './devtools.fixture';

let errors: unknown[];
beforeEach(() => {
  jest.useFakeTimers();
  errors = reportedErrors();
});
afterEach(() => {
  TestBed.resetTestingModule();
  jest.useRealTimers();
  expect(errors).toEqual([]);
});

/** Entry 1 is the list's request, and entry 2 its answer. */
async function withList(providers: unknown[] = []) {
  const [extension, api] = [connect({}, providers), fakeApi()];
  const { ref: list } = mount(() => injectData(api.list));
  await api.last().answer([task(1), task(2)]);
  const titles = () => list.value()?.map(({ title }) => title);
  const jump = (index: number) => (extension.jump(index), settle());
  return { extension, api, list, titles, jump };
}

it('puts requests and the writes of stores on one timeline', async () => {
  const { extension, api } = await withList();
  mount(() => new Store(0)).ref.next(1);
  void start(api.get, 9);
  await api.last().fail(new Error('no'));
  const [list, get] = [api.list.key(), api.get.key(9)];
  expect(extension.names().slice(1)).toEqual([
    `[cache] fetch ${list}`,
    `[cache] setResponse ${list}`,
    '[Store] write',
    `[cache] fetch ${get}`,
    `[cache] setError ${get}`,
  ]);
  expect(extension.action().args).toEqual([9]);
  expect(extension.state().cache).toMatchObject({ entities: { User: { 1: ann } }, errors: { [get]: 'Error: no' } });
});

it('makes no entry of a write that the cache refuses, which still throws', async () => {
  const { extension } = await withList();
  expect(() => controller().set([Task], 'text')).toThrow();
  await controller().set(Task, task(1, { title: 'new' }));
  expect(extension.names().slice(3)).toEqual(['[cache] set']);
});

it('abridges 10,000 records, and still tells which changed', async () => {
  const { extension, api } = await withList();
  await controller().setResponse(
    api.list,
    Array.from({ length: 10_000 }, (_, id) => task(id)),
  );
  await controller().set(Task, task(5000, { title: 'new' }));
  expect(extension.action().changes).toEqual({ 'cache.entities.Task.5000.title': { from: 'T5000', to: 'new' } });
  for (const { action, state } of extension.entries) expect(action.length + state.length).toBeLessThan(10_000);
});

describe('a jump', () => {
  it('shows instances and Dates as they were, or loading, and sends no request either way', async () => {
    const { api, list, titles, jump } = await withList();
    const due = new Date(5);
    await controller().set(Task, task(1, { due }));
    await controller().set(Task, task(1, { title: 'new', due: null }));
    await jest.advanceTimersByTimeAsync(120_000);
    const untouched = list.value()![1];
    await jump(3);
    expect(list.value()![0]).toBeInstanceOf(Task);
    expect(list.value()![0]).toMatchObject({ title: 'T1', due, assignee: expect.any(User) });
    expect(list.value()![1]).toBe(untouched);
    await jump(0);
    expect(list.status()).toBe('loading');
    await jump(-1);
    expect([list.status(), titles(), api.names()]).toEqual(['resolved', ['new', 'T2'], ['list']]);
  });

  it('shows an error only where there was one', async () => {
    const { api, list, jump } = await withList();
    list.reload();
    await api.last().fail(new Error('no'));
    await controller().setResponse(api.list, []);
    await jump(4);
    expect(list.error()?.message).toBe('no');
    await jump(2);
    expect(list.status()).toBe('resolved');
  });

  it('goes back over a deletion, an invalidation and a reset', async () => {
    const { api, titles, jump } = await withList();
    await controller().set(new schema.Invalidate(Task), task(1));
    const { ref: second } = mount(() => injectData(api.get, 2));
    await controller().invalidate(api.get, 2);
    await controller().resetEntireStore();
    await settle();
    const sent = api.calls.length;
    await jump(2);
    expect([titles(), second.value()?.title]).toEqual([['T1', 'T2'], 'T2']);
    await jump(3);
    expect(titles()).toEqual(['T2']);
    await jump(-1);
    expect([titles(), api.calls.length]).toEqual([undefined, sent]);
  });

  it('shows a record that was looked up, until its invalidation', async () => {
    const { api, jump } = await withList();
    const { ref: second } = mount(() => injectData(api.get, 2));
    await controller().invalidate(api.get, 2);
    await settle();
    await jump(2);
    expect(second.value()?.title).toBe('T2');
    await jump(-1);
    expect(second.status()).toBe('loading');
  });

  it('sends nothing for the arguments that it gives a binding, however stale their data', async () => {
    const [extension, api] = [connect(), fakeApi()];
    const { ref: id } = mount(() => new Store(1));
    const { ref: shown } = mount(() => injectData(api.get, id.state));
    await api.last().answer(task(1));
    id.next(2);
    await settle();
    await api.last().answer(task(2));
    await jest.advanceTimersByTimeAsync(120_000);
    const seen = [];
    for (const index of [2, 0, 3, 2, -1]) {
      extension.jump(index);
      await settle();
      seen.push(`${shown.status()} ${shown.value()?.id}`);
    }
    expect(seen).toEqual(['resolved 1', 'loading undefined', 'loading undefined', 'resolved 1', 'resolved 2']);
    expect(api.calls).toHaveLength(2);
  });

  it('refuses a mutation that an effect sends in answer', async () => {
    const { api, jump } = await withList();
    const { ref: store } = mount(() => new Store(0));
    store.next(1);
    const failed = jest.fn();
    mount(() => effect(() => store.state() || controller().fetch(api.remove, 1).catch(failed)));
    await jump(2);
    await jump(-1);
    expect([api.names(), failed.mock.calls[0][0].name]).toEqual([['list'], 'AbortError']);
  });

  it('reaches the joins of a store, and queries', async () => {
    const { jump } = await withList();
    const { ref: users } = mount(() => injectQuery(new schema.All(User)));
    const { ref: store } = mount(
      () =>
        new EntityStore<object, { _id: number; by: number; refs?: { author: User } }, { users: User[] }>(
          { entities: [{ _id: 1, by: 1 }] },
          {
            referenceSources: { users: injectEntitySource(User) },
            relations: { author: { table: 'users', key: 'by' } },
          },
        ),
    );
    const names = () => [store.entitiesWithRefs()[0].refs?.author?.name, users()?.[0].name];
    await controller().set(User, { id: 1, name: 'Anna' });
    expect(names()).toEqual(['Anna', 'Anna']);
    await jump(2);
    expect(names()).toEqual(['Ann', 'Ann']);
    await jump(0);
    expect(names()).toEqual([undefined, undefined]);
  });
});

describe('while the past is on show', () => {
  it('answers, pushed data and reads wait, and an optimistic response can still be taken back', async () => {
    const { api, titles, jump } = await withList();
    const rename = api.patch.extend({ getOptimisticResponse: (_, id, fields) => task(id, fields) });
    void start(rename, 1, { title: 'guess' });
    await jump(2);
    await api.last().fail(new Error('no'));
    void controller().set(Task, task(2, { title: 'pushed' }));
    void start(api.user, 1);
    await settle();
    expect([titles(), api.names()]).toEqual([
      ['T1', 'T2'],
      ['list', 'patch'],
    ]);
    await jump(-1);
    expect([titles(), api.names()]).toEqual([
      ['T1', 'pushed'],
      ['list', 'patch', 'user'],
    ]);
    await jump(3);
    expect(titles()).toEqual(['guess', 'T2']);
  });

  it('so does a write that a manager had held back', async () => {
    const gate = deferred();
    const manager: Manager = {
      middleware: () => (next: Dispatch) => async (action) => {
        if (action.type === 'set') await gate.promise;
        return next(action);
      },
    };
    const { titles, jump } = await withList([provideDataClient(withManagers(() => manager))]);
    void controller().set(Task, task(1, { title: 'late' }));
    await jump(0);
    gate.resolve();
    await settle();
    await jump(-1);
    expect(titles()).toEqual(['late', 'T2']);
  });

  it.each([
    ['a write to a store', () => mount(() => new Store(0)).ref.next(1)],
    ['a mutation', (api: ReturnType<typeof fakeApi>) => void start(api.remove, 9)],
  ])('%s brings the cache back to the present', async (_, goOn) => {
    const { extension, api, list, titles, jump } = await withList();
    await jump(0);
    void controller().set(Task, task(2, { title: 'pushed' }));
    goOn(api);
    await settle();
    expect([list.status(), titles(), extension.entries.length]).toEqual(['resolved', ['T1', 'pushed'], 5]);
  });

  it('a reset is not kept waiting', async () => {
    const { jump } = await withList();
    await controller().set(Task, task(3));
    await jump(2);
    void controller().resetEntireStore();
    expect(controller().getState().entities).toEqual({});
  });

  it('nothing is collected, and afterwards records are as fresh as they were', async () => {
    const extension = connect({}, [provideDataClient(withDefaults({ gcTime: 1000 }))]);
    const api = fakeApi();
    await controller().setResponse(api.list, [task(1)]);
    await controller().set(Task, task(2));
    extension.jump(1);
    await jest.advanceTimersByTimeAsync(5000);
    extension.jump(-1);
    expect([controller().getResponse(api.list).stale, controller().getResponse(api.get, 2).stale]).toEqual([
      false,
      false,
    ]);
    await jest.advanceTimersByTimeAsync(5000);
    expect(controller().getState().entities).toEqual({});
  });
});

it('shows at every entry what was on show then, in any order of jumps', async () => {
  const step = fc.tuple(fc.constantFrom('set', 'push', 'delete', 'replace'), fc.nat(3), fc.string());
  const property = fc.asyncProperty(fc.array(step), fc.array(fc.nat()), async (steps, jumps) => {
    TestBed.resetTestingModule();
    const { extension, api, list, jump } = await withList();
    const shown = () => JSON.stringify([list.status(), ids(list.value()), list.value()]);
    const seen = [shown()];
    for (const [kind, id, title] of steps) {
      const record = task(id, { title });
      if (kind === 'replace') await controller().setResponse(api.list, [record]);
      else
        await controller().set({ set: Task, push: api.tasks.push, delete: new schema.Invalidate(Task) }[kind], record);
      seen.push(shown());
    }
    const present = controller().getState();
    for (const index of [...jumps.map((any) => any % seen.length), steps.length]) {
      await jump(index + 2);
      expect(shown()).toBe(seen[index]);
    }
    expect([controller().getState(), extension.entries.length, api.calls.length]).toEqual([
      present,
      seen.length + 2,
      1,
    ]);
  });
  await fc.assert(property, { seed: 7, numRuns: 50 });
});
