import { HttpErrorResponse } from '@angular/common/http';
import { computed, signal } from '@angular/core';
import {
  type DataRef,
  injectCached,
  injectData,
  injectLive,
  injectMutation,
  injectQuery,
  injectSubscription,
  resolveData,
} from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import {
  ann,
  bob,
  controller,
  fakeApi,
  ids,
  mount,
  reportedErrors,
  reruns,
  settle,
  task,
  thrownBy,
  User,
} from '../../test/data.fixture';

let api: ReturnType<typeof fakeApi>;
let errors: unknown[];
const down = new Error('down');
const state = (ref: DataRef<User | undefined>) => `${ref.status()}:${ref.value()?.name ?? ''}`;
const pass = (ms: number) => jest.advanceTimersByTimeAsync(ms).then(settle);

beforeEach(() => {
  jest.useFakeTimers();
  api = fakeApi();
  errors = reportedErrors();
});
afterEach(() => {
  jest.useRealTimers();
  expect(errors).toEqual([]);
});

describe('a DataRef', () => {
  it('goes through every status, and all its Signals agree', async () => {
    const id = signal<number | undefined>(undefined);
    const { ref } = mount(() => injectData(api.user, id));
    const all = () => [ref.snapshot(), ref.status(), ref.isLoading(), ref.hasValue(), ref.value(), ref.error()];
    expect(all()).toEqual([{ status: 'idle' }, 'idle', false, false, undefined, undefined]);
    expect(ref.reload()).toBe(false);
    id.set(1);
    expect(all()).toEqual([{ status: 'loading' }, 'loading', true, false, undefined, undefined]);
    await settle();
    await api.last().answer(ann);
    expect(all()).toEqual([{ status: 'resolved', value: ann }, 'resolved', false, true, ann, undefined]);
    expect(ref.reload()).toBe(true);
    expect(all()).toEqual([{ status: 'reloading', value: ann }, 'reloading', true, true, ann, undefined]);
    await api.last().fail(down);
    expect(all()).toEqual([{ status: 'error', error: down }, 'error', false, false, undefined, down]);
    expect(ref.latest()).toEqual(ann);
  });

  it.each([[null], [0], [''], [false]])('has the value %j', async (value) => {
    const { ref } = mount(() => injectData(new Endpoint(async () => value)));
    await settle();
    expect([ref.status(), ref.hasValue(), ref.value()]).toEqual(['resolved', true, value]);
  });

  it('gives what looks like an Error as it is, and wraps anything else, once', async () => {
    const { ref } = mount(() => injectData(api.user, 1));
    const response = new HttpErrorResponse({ status: 500 });
    await api.last().fail(response);
    expect(ref.error()).toBe(response);
    for (const thrown of ['text', undefined, { status: 500 }]) {
      ref.reload();
      await api.last().fail(thrown);
      expect(ref.error()).toBeInstanceOf(Error);
      expect(ref.error()?.cause).toBe(thrown);
      expect(mount(() => injectData(api.user, 1)).ref.error()).toBe(ref.error());
    }
  });

  it('wakes no reader of its value for a refetch that brings the same', async () => {
    const { ref } = mount(() => injectData(api.user, 1));
    await api.last().answer(ann);
    const runs = reruns(() => [ref.value(), ref.latest(), ref.hasValue()]);
    ref.reload();
    await settle();
    await api.last().answer({ ...ann });
    expect(runs()).toBe(0);
  });

  it('has in latest() a value that nobody read, until a reset', async () => {
    const id = signal(1);
    const { ref } = mount(() => injectData(api.user, id));
    await api.last().answer(ann);
    id.set(2);
    expect([ref.value(), ref.latest()]).toEqual([undefined, ann]);
    void controller().resetEntireStore();
    expect(ref.latest()).toBeUndefined();
  });

  it('subscribes an effect that reloads to nothing', async () => {
    const { ref } = mount(() => injectData(api.user, 1));
    const runs = reruns(() => ref.reload());
    await api.last().answer(ann);
    expect([runs(), api.calls.length]).toEqual([0, 1]);
  });

  it('does not reload once it is destroyed', async () => {
    const { ref, destroy } = mount(() => injectData(api.user, 1));
    await api.last().answer(ann);
    destroy();
    expect([ref.reload(), api.calls.length]).toEqual([false, 1]);
  });

  it('asks once more for a record that is deleted', async () => {
    const { ref } = mount(() => injectData(api.get, 1));
    await api.last().answer(task(1));
    void controller().setResponse(api.remove, 1, { id: 1 });
    await settle();
    await api.last().fail(down);
    await pass(10_000);
    expect([ref.error(), api.calls.length]).toEqual([down, 2]);
  });
});

it('a response that needs a deleted record is one error, which causes no loop', async () => {
  class Note extends Entity {
    id = 0;
    author = User.fromJS();
    static override schema = { author: User };
  }
  const { ref } = mount(() => injectData(new Endpoint(api.send<[]>('note'), { schema: Note })));
  await api.last().answer({ id: 1, author: ann });
  void controller().set(new schema.Invalidate(User), { id: 1 });
  await settle();
  await api.last().answer({ id: 1, author: 1 });
  const error = ref.error();
  expect(error).toMatchObject({ code: 'MISSING_RECORD' });
  void controller().setResponse(api.remove, 5, { id: 5 });
  await settle();
  await api.last().answer({ id: 1, author: 1 });
  await pass(10_000);
  expect(ref.error()).toBe(error);
  expect(api.calls).toHaveLength(3);
});

describe('arguments', () => {
  it.each([[null], [() => null], [() => undefined]])('%p means "not yet"', (arg) => {
    expect(mount(() => injectData(api.user, arg)).ref.status()).toBe('idle');
    expect(api.calls).toEqual([]);
  });

  it('may be 0, empty or left out', () => {
    mount(() => [injectData(api.get, () => 0), injectData(api.get, signal('')), injectData(api.list, undefined)]);
    expect(api.calls.map(({ args }) => args)).toEqual([[0], [''], [undefined]]);
  });

  it('start nothing when they are made again with equal values', async () => {
    const page = signal(1);
    mount(() => injectData(api.list.extend({ dataExpiryLength: 0 }), () => ({ isFirst: page() < 5 })));
    await api.last().answer([]);
    page.set(2);
    await settle();
    expect(api.calls).toHaveLength(1);
  });

  it('are sent as they are now, even those that the key leaves out', async () => {
    const token = signal('old');
    const { ref } = mount(() => injectData(new Endpoint(api.send<[string]>('me'), { key: () => 'me' }), token));
    await api.last().answer(ann);
    token.set('new');
    ref.reload();
    expect(api.last().args).toEqual(['new']);
  });

  it.each([injectData, injectLive])('that throw, or make no key, are the error of %p', async (bind) => {
    const filters = signal<() => object>(() => {
      throw down;
    });
    const { ref } = mount(() => bind(api.list, () => filters()()));
    expect([ref.value(), ref.error()]).toEqual([undefined, down]);
    filters.set(() => new Set());
    await settle();
    expect(ref.error()).toMatchObject({ code: 'INVALID_ARGUMENT' });
    filters.set(() => ({}));
    await settle();
    await api.last().answer([task(1)]);
    expect(ids(ref.value())).toEqual([1]);
  });
});

describe('expiry and errors', () => {
  it.each([
    [false, 'reloading:Ann'],
    [true, 'loading:'],
  ])('with invalidIfStale %p, stale data is "%s" while it is fetched', async (invalidIfStale, expected) => {
    const user = api.user.extend({ invalidIfStale, dataExpiryLength: 100 });
    void controller().setResponse(user, 1, ann);
    await pass(100);
    const { ref } = mount(() => injectData(user, 1));
    expect(state(ref)).toBe(expected);
    await api.last().answer(ann);
    ref.reload();
    expect(state(ref)).toBe('reloading:Ann');
  });

  it('shows data that is stale on arrival, and asks no more', async () => {
    const { ref } = mount(() => injectData(api.user.extend({ invalidIfStale: true, dataExpiryLength: 0 }), 1));
    await api.last().answer(ann);
    await pass(10_000);
    expect([state(ref), api.calls.length]).toEqual(['resolved:Ann', 1]);
  });

  it('hides a soft error behind data, but not without', async () => {
    const user = api.user.extend({ errorPolicy: (error) => (error === down ? 'soft' : undefined) });
    const { ref } = mount(() => injectData(user, 1));
    await api.last().fail(down);
    expect(ref.error()).toBe(down);
    const outcomes = [];
    for (const end of [() => api.last().answer(ann), () => api.last().fail(down), () => api.last().fail('other')]) {
      ref.reload();
      await end();
      outcomes.push(state(ref));
    }
    expect(outcomes).toEqual(['resolved:Ann', 'resolved:Ann', 'error:']);
  });

  it.each([
    [undefined, 1000],
    [50, 50],
  ])('with errorExpiryLength %p, a new binding asks again after %p ms', async (errorExpiryLength, wait) => {
    const user = api.user.extend({ errorExpiryLength });
    const first = mount(() => injectData(user, 1)).ref;
    await api.last().fail(down);
    await pass(wait - 1);
    expect(mount(() => injectData(user, 1)).ref.error()).toBe(down);
    await pass(1);
    expect(api.calls).toHaveLength(1);
    expect(state(mount(() => injectData(user, 1)).ref)).toBe('loading:');
    await api.last().answer(ann);
    expect(state(first)).toBe('resolved:Ann');
  });

  it('is loading through its retries, which end with it', async () => {
    const { ref, destroy } = mount(() => injectData(api.user.extend({ retry: () => 100 }), 1));
    await api.last().fail(down);
    await pass(100);
    await api.last().fail(down);
    expect(state(ref)).toBe('loading:');
    destroy();
    await pass(1000);
    expect(api.calls).toHaveLength(2);
  });
});

it('injectCached and injectQuery follow the cache and their arguments, and never fetch', async () => {
  const id = signal<number | null>(null);
  const { ref } = mount(() => {
    const users = [injectCached(api.user, id), injectQuery(User, id), injectQuery(User, { name: 'Bob' })];
    const all = injectQuery(new schema.All(User));
    return computed(() => [...users.map((user) => user()?.id), all()?.length]);
  });
  expect(ref()).toEqual([undefined, undefined, undefined, undefined]);
  void controller().setResponse(api.user, 1, ann);
  void controller().set(User, bob);
  id.set(1);
  expect(ref()).toEqual([1, 1, 2, 2]);
  id.set(2);
  expect(ref()).toEqual([undefined, 2, 2, 2]);
  void controller().invalidateAll(api.user);
  await settle();
  expect(api.calls).toEqual([]);
});

describe('injectMutation', () => {
  it('returns the result or rejects, and is pending until the last call ends', async () => {
    const { ref } = mount(() => injectMutation(api.patch));
    const results = [ref.mutate(1, {}), ref.mutate(2, {}), ref.mutate(3, {})];
    await api.calls[1].answer(task(2));
    await api.calls[0].answer(task(1));
    expect([ref.pending(), ref.value()?.id]).toEqual([true, 2]);
    await api.calls[2].fail('text');
    expect([ref.pending(), ref.error()?.cause]).toEqual([false, 'text']);
    await expect(results[0]).resolves.toMatchObject({ id: 1 });
    await expect(results[2]).rejects.toBe('text');
  });

  it('subscribes an effect that mutates to nothing', async () => {
    const { ref } = mount(() => injectMutation(api.patch));
    const runs = reruns(() => ref.mutate(1, {}));
    await api.last().answer(task(1));
    expect(runs()).toBe(0);
  });

  it("reports a failure after its route's injector has ended", async () => {
    const { ref, destroy } = mount(() => injectMutation(api.patch));
    void ref.mutate(1, {});
    destroy();
    await api.last().fail(down);
    expect(errors.splice(0)).toEqual([down]);
  });

  it('does not report a reset as a failure', async () => {
    const { ref, destroy } = mount(() => injectMutation(api.patch));
    const result = ref.mutate(1, {});
    destroy();
    await controller().resetEntireStore();
    await expect(result).rejects.toMatchObject({ code: 'RESET' });
  });
});

it.each([injectData, injectLive, injectSubscription, injectCached, injectQuery, injectMutation])(
  '%p says when it has no injection context',
  (bind) => {
    expect(thrownBy(() => Reflect.apply(bind, undefined, [api.list]))).toMatchObject({
      code: 'NO_INJECTION_CONTEXT',
      message: expect.stringContaining(`${bind.name}()`),
    });
  },
);

it.each([injectData, injectLive, injectSubscription, injectCached, resolveData])(
  '%p refuses a mutation, and what is no endpoint',
  (bind) => {
    const refusal = (endpoint: unknown) => thrownBy(() => mount(() => Reflect.apply(bind, undefined, [endpoint])));
    expect(refusal(api.patch).message).toContain('patch has a side effect');
    expect(refusal(async () => 1).message).toContain('must be an Endpoint');
  },
);
