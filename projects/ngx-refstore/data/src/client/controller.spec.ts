import { computed, inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData, provideDataClient, ResetError, withDefaults } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { z } from 'zod';
import {
  ann,
  bob,
  controller,
  fakeApi,
  ids,
  mount,
  reruns,
  settle,
  start,
  Task,
  task,
  thrownBy,
  User,
} from '../../test/data.fixture';

let api: ReturnType<typeof fakeApi>;

beforeEach(() => {
  api = fakeApi();
  jest.useFakeTimers();
});
afterEach(() => jest.useRealTimers());

describe('fetch', () => {
  it('resolves with the denormalized response, which the cache then holds', async () => {
    const result = start(api.list);
    await api.last().answer([task(1)]);
    expect((await result)[0].assignee).toBeInstanceOf(User);
    expect(controller().getResponse(api.list)).toEqual({
      data: await result,
      stale: false,
      expiresAt: Date.now() + 60_000,
    });
  });

  it('caches a response without a schema as it came, whatever it is', async () => {
    for (const response of [{ a: [1] }, 0, '', null, undefined]) {
      const endpoint = new Endpoint(async () => response);
      expect(await start(endpoint)).toBe(response);
      expect(controller().getResponse(endpoint)).toMatchObject({ data: response, stale: false });
    }
  });

  it('takes null for "no such record", and an empty answer to a mutation', async () => {
    const results = [start(api.user, 1), start(api.create, {})];
    await api.calls[0].answer(null);
    await api.calls[1].answer(undefined);
    expect(await Promise.all(results)).toEqual([null, undefined]);
  });

  it('shares one request between equal reads, but never between mutations', async () => {
    const reads = [start(api.list, { a: 1, b: 2 }), start(api.list, { b: 2, a: 1 })];
    void start(api.list, { a: 2 });
    [1, 2].forEach(() => start(api.create, {}));
    await api.calls[0].answer([task(1)]);
    expect([api.names(), (await reads[0]) === (await reads[1])]).toEqual([['list', 'list', 'create', 'create'], true]);
  });

  it('aborts a read when its last reader leaves, and a waiting fetch is one', async () => {
    const bindings = [1, 2].map(() => mount(() => [injectData(api.list), injectData(api.user, 1)]));
    void start(api.user, 1);
    const aborted = () => api.calls.map(({ signal }) => signal.aborted);
    bindings[0].destroy();
    expect(aborted()).toEqual([false, false]);
    bindings[1].destroy();
    expect(aborted()).toEqual([true, false]);
    await api.calls[0].answer([task(1)]);
    expect(controller().getState().entities).toEqual({});
  });

  it('runs the function in the root injection context', async () => {
    const TOKEN = new InjectionToken('', { factory: () => 'injected' });
    expect(await start(new Endpoint(async () => inject(TOKEN)))).toBe('injected');
  });

  it.each<[string, unknown]>([
    ['MISSING_ID', [task(1), { title: 'no id' }]],
    ['WRONG_SHAPE', '<html>'],
  ])("makes %s that request's error, and stores none of it", async (code, response) => {
    const result = start(api.list);
    await api.last().answer(response);
    await expect(result).rejects.toMatchObject({ code });
    expect([controller().getError(api.list), controller().getState().entities]).toEqual([
      expect.objectContaining({ code }),
      {},
    ]);

    const again = start(api.list);
    await api.last().answer([]);
    expect([await again, controller().getError(api.list)]).toEqual([[], undefined]);
  });

  it('stores what validate gives, or nothing', async () => {
    const user = api.user.extend({ validate: z.object({ id: z.number(), name: z.string().trim() }) });
    const results = [start(user, 1), start(user, 2)];
    await api.calls[0].answer({ id: 1, name: ' Ann ', secret: 1 });
    await api.calls[1].answer({ id: 2 });
    await expect(results[1]).rejects.toMatchObject({ code: 'INVALID_RESPONSE' });
    expect(controller().getState().entities).toEqual({ User: { 1: ann } });
  });

  it("validates a class's record as merged with the stored one", () => {
    class Named extends Entity {
      static override validate(record: object) {
        return 'name' in record ? undefined : 'no name';
      }
    }
    void controller().set(Named, ann);
    void controller().set(Named, { id: 1, age: 3 });
    expect(thrownBy(() => controller().set([Named], [{ id: 1, age: 4 }, { id: 2 }])).code).toBe('INVALID_RECORD');
    expect(controller().get(Named, 1)).toEqual({ ...ann, age: 3 });
  });

  it('refuses one key with two schemas, and what is no endpoint', async () => {
    void start(api.user, 1);
    await expect(start(api.user.extend({ schema: Task }), 1)).rejects.toMatchObject({
      code: 'KEY_IN_USE',
      message: expect.stringContaining('name'),
    });
    await expect(start((() => 1) as unknown as typeof api.list)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

describe('freshness', () => {
  it.each([
    [undefined, undefined, 60_000],
    [undefined, 5, 5],
    [2 ** 33, 5, 2 ** 33],
  ])('with the option %p and the default %p lasts %p ms', (dataExpiryLength, fallback, length) => {
    TestBed.configureTestingModule({
      providers: [provideDataClient(withDefaults({ dataExpiryLength: fallback, gcTime: Infinity }))],
    });
    const user = api.user.extend({ dataExpiryLength });
    void controller().setResponse(user, 1, ann);
    jest.advanceTimersByTime(length - 1);
    void controller().fetchIfStale(user, 1);
    expect(api.calls).toHaveLength(0);
    jest.advanceTimersByTime(1);
    controller()
      .fetchIfStale(user, 1)
      .catch(() => undefined);
    expect(api.calls).toHaveLength(1);
  });

  it('lets a fresh, whole record answer a read with lookup', async () => {
    void controller().setResponse(api.list, [task(1)]);
    const { ref } = mount(() => injectData(api.get, '1'));
    expect([(await controller().fetchIfStale(api.get, 1)).title, ref.status(), api.calls]).toEqual([
      'T1',
      'resolved',
      [],
    ]);
  });

  it.each<[string, () => unknown, string]>([
    ['lacks a declared field', () => controller().set(Task, { id: 2, title: 'T2' }), 'reloading'],
    ['is old', () => (controller().set(Task, task(2)), jest.advanceTimersByTime(60_000)), 'reloading'],
    [
      'came in a list that has been expired',
      () => (controller().setResponse(api.list, [task(2)]), controller().expireAll(api.list)),
      'reloading',
    ],
    ['has been invalidated', () => (controller().set(Task, task(2)), controller().invalidate(api.get, 2)), 'loading'],
    ['is deleted', () => controller().set(new schema.Invalidate(Task), 2), 'loading'],
  ])('fetches a looked-up record that %s, once', async (_, prepare, status) => {
    prepare();
    const { ref } = mount(() => injectData(api.get, 2));
    expect(ref.status()).toBe(status);
    await api.last().answer({ id: 2, title: 'X' });
    expect([ref.status(), ref.value()?.title, api.calls.length]).toEqual(['resolved', 'X', 1]);
  });

  it('fetches a detail though its summary is cached', async () => {
    class Detail extends Task {
      static override validate(record: object) {
        return 'body' in record ? undefined : 'no body';
      }
    }
    void controller().set(Task, task(1));
    const { ref } = mount(() => injectData(api.get.extend({ name: 'detail', schema: Detail }), 1));
    expect(ref.status()).toBe('loading');
    await api.last().answer({ id: 1, body: 'B' });
    expect(ref.value()).toMatchObject({ title: 'T1', body: 'B' });
  });
});

describe('set', () => {
  it('takes the id from the arguments', () => {
    void controller().set(User, { id: 1 }, { name: 'Ann' });
    void controller().set(User, 2, { name: 'Bob' });
    void controller().set(User, { name: 'Bob' }, { age: 3 });
    expect(controller().getState().entities).toEqual({ User: { 1: ann, 2: { ...bob, age: 3 } } });
  });

  it('takes a function of the previous value, and stores no default or revived value that it copied', () => {
    class Price extends Entity {
      cents = 0;
      label = 'none';
      seen = 0;
      static override schema = { cents: (euros: number) => euros * 100 };
    }
    const prices = new schema.Collection([Price]);
    void controller().set(prices, [{ id: 1, cents: 2 }]);
    void controller().set(Price, 1, (previous) => ({ ...previous, seen: previous!.seen + 1 }));
    void controller().set(prices, (previous) => [{ id: 2 }, ...previous!]);
    expect([
      controller().getState().entities['Price'][1],
      controller()
        .get(prices)
        ?.map(({ cents }) => cents),
    ]).toEqual([{ id: 1, cents: 2, seen: 1 }, [0, 200]]);
  });

  it("throws for bad input, changes nothing, and leaves the caller's objects alone", () => {
    const given = Object.freeze({ id: 1, assignee: { ...ann } });
    void controller().set(Task, given);
    void controller().set(User, { id: 1, name: 'Amy' });
    const before = controller().getState();
    expect(thrownBy(() => controller().set([User], [bob, {}])).code).toBe('MISSING_ID');
    expect([controller().getState(), given.assignee, Object.isFrozen(given.assignee)]).toEqual([before, ann, false]);
  });

  it('subscribes an effect to nothing, as the reads do', () => {
    const runs = reruns(() => {
      void controller().set(User, 1, (previous) => ({ name: `${previous?.name}!` }));
      void start(api.list);
      return [controller().get(User, 1), controller().getResponse(api.list), controller().getError(api.list)];
    });
    void controller().set(User, ann);
    void controller().setResponse(api.list, []);
    expect([runs(), computed(() => controller().get(User, 1)?.name)()]).toEqual([0, 'Ann']);
  });
});

describe('invalidating', () => {
  function shown() {
    const custom = api.user.extend({ name: 'custom', key: (id) => `/users/${id}` });
    void controller().setResponse(api.list, [task(1)]);
    void controller().setResponse(custom, 1, ann);
    const refs = mount(() => [injectData(api.list), injectData(custom, 1)]).ref;
    return { custom, statuses: async () => (await settle(), refs.map((ref) => ref.status())) };
  }

  it.each<[string, (custom: typeof api.user) => unknown, string[]]>([
    ['invalidate', () => controller().invalidate(api.list), ['loading', 'resolved']],
    ['invalidateAll', () => controller().invalidateAll({ testKey: api.list.testKey }), ['loading', 'resolved']],
    ['invalidateAll, with a custom key', (custom) => controller().invalidateAll(custom), ['resolved', 'loading']],
    ['expireAll', () => controller().expireAll({ testKey: (key) => key.startsWith('/') }), ['resolved', 'reloading']],
    ['resetEntireStore', () => controller().resetEntireStore(), ['loading', 'loading']],
  ])('with %s has the readers fetch again', async (_, act, expected) => {
    const { custom, statuses } = shown();
    act(custom);
    expect(await statuses()).toEqual(expected);
    expect(api.calls).toHaveLength(expected.filter((status) => status !== 'resolved').length);
  });

  it('with a reset rejects what is under way, which writes nothing, and aborts only reads', async () => {
    void controller().set(User, ann);
    const results = [start(api.list), start(api.create.extend({ getOptimisticResponse: () => task(5) }), {})];
    void controller().resetEntireStore();
    for (const result of results) await expect(result).rejects.toBeInstanceOf(ResetError);
    await api.calls[0].answer([task(1)]);
    await api.calls[1].answer(task(2));
    expect(api.calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    expect(controller().getState()).toEqual({ entities: {}, lists: {}, responses: {}, optimistic: 0 });
  });

  it('through a list that a mutation cannot judge has its readers fetch again, once', async () => {
    void controller().setResponse(api.list, { q: 'x' }, [task(1)]);
    const { ref } = mount(() => injectData(api.list, { q: 'x' }));
    void start(api.create, {});
    await api.last().answer(task(2));
    expect([ref.status(), ids(ref.value())]).toEqual(['reloading', [1]]);
    await api.last().answer([task(1), task(2)]);
    expect([ref.status(), api.names()]).toEqual(['resolved', ['create', 'list']]);
  });
});

it('setError stores a failure, which a soft policy hides behind data', () => {
  const error = new Error('down');
  const soft = api.user.extend({ errorPolicy: () => 'soft' });
  void controller().setResponse(soft, 1, ann);
  for (const id of [1, 2]) void controller().setError(soft, id, error);
  expect([1, 2].map((id) => controller().getError(soft, id))).toEqual([undefined, error]);
});

it('shares nothing between two applications', () => {
  void controller().set(User, ann);
  TestBed.resetTestingModule();
  expect(controller().get(User, 1)).toBeUndefined();
});

it("gives a class's process and pk the parent, the key and the request's arguments", () => {
  class Price extends Entity {
    static override process(input: object, parent: { day: string }, key: string, [shop]: readonly unknown[]) {
      return { ...input, source: `${parent.day} ${key} ${shop}` };
    }
    override pk(parent: { day: string }, key: string, [shop]: readonly unknown[]) {
      return `${shop}/${parent.day}/${key}`;
    }
  }
  const prices = new Endpoint(async (_shop: string) => ({}), { schema: { low: Price } });
  void controller().setResponse(prices, 'a', { day: 'Mon', low: { cents: 5 } });
  expect(controller().getState().entities[Price.key]).toEqual({ 'a/Mon/low': { cents: 5, source: 'Mon low a' } });
});
