import { TestBed } from '@angular/core/testing';
import { injectData, NetworkManager, ResetError, withDefaults } from 'ngx-refstore/data';
import { z } from 'zod';
import { ann, bob, controller, fakeApi, mount, settle, start, task, Task, User } from '../../test/data.fixture';
import { configure, pass } from './managers.fixture';

let api: ReturnType<typeof fakeApi>;
const down = new Error('down');
const network = () => TestBed.inject(NetworkManager);

beforeEach(() => {
  jest.useFakeTimers();
  api = fakeApi();
});
afterEach(() => jest.useRealTimers());

it('allSettled waits for the requests under way, failed ones too, until they are in the cache', async () => {
  await network().allSettled();
  void start(api.user, 1);
  void start(api.patch, 1, {});
  const settled = jest.fn(() => controller().get(User, 1));
  void network().allSettled().then(settled);
  await api.calls[1].fail(down);
  expect(settled).not.toHaveBeenCalled();
  await api.calls[0].answer(ann);
  expect(settled).toHaveReturnedWith(ann);
});

it('clear drops the requests for one key, whose binding can reload', async () => {
  const { ref } = mount(() => injectData(api.user, 1));
  const other = start(api.user, 2);
  network().clear(api.user.key(1));
  await api.calls[0].answer(ann);
  await api.calls[1].answer(bob);
  expect(api.calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(ref.error()).toBeInstanceOf(ResetError);
  expect(await other).toEqual(bob);
  ref.reload();
  await api.last().answer(ann);
  expect(ref.value()).toEqual(ann);
});

it("clearAll drops all, takes back a mutation's optimistic response, and does not abort it", async () => {
  const patch = api.patch.extend({ getOptimisticResponse: () => task(1) });
  const results = [start(api.user, 1), start(patch, 1, {})];
  network().clearAll();
  await api.last().answer(task(1));
  for (const result of results) await expect(result).rejects.toBeInstanceOf(ResetError);
  expect(api.calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(controller().get(Task, 1)).toBeUndefined();
});

it('getLastReset tells the time of the last reset', () => {
  expect(network().getLastReset()).toBe(0);
  void controller().resetEntireStore();
  expect(network().getLastReset()).toBe(Date.now());
});

it('ends reads with the application, and still answers a mutation', async () => {
  const [read, mutation] = [start(api.user, 1), start(api.patch, 1, {})];
  TestBed.resetTestingModule();
  await expect(read).rejects.toBeInstanceOf(ResetError);
  await api.last().answer(task(1));
  expect(await mutation).toMatchObject({ id: 1 });
});

describe('retry', () => {
  it.each([
    [0, [500, 1000, 2000]],
    [1, [1000, 2000, 4000]],
  ])('as a count waits longer each time: with a jitter of %p, %j ms', async (jitter, waits) => {
    jest.spyOn(Math, 'random').mockReturnValue(jitter);
    const result = start(api.user.extend({ retry: 3 }), 1);
    for (const [index, wait] of waits.entries()) {
      await api.last().fail(new Error('earlier'));
      await pass(wait - 1);
      expect(api.calls).toHaveLength(index + 1);
      await pass(1);
    }
    await api.last().fail(down);
    await expect(result).rejects.toBe(down);
    expect(api.calls).toHaveLength(4);
  });

  it('as a function gives the wait, or false', async () => {
    const retry = jest.fn((_error: unknown, attempt: number) => attempt < 2 && 0);
    const result = start(api.user.extend({ retry }), 1);
    await api.last().fail('first');
    await pass(0);
    await api.last().fail('second');
    await expect(result).rejects.toBe('second');
    expect(retry.mock.calls).toEqual([
      ['first', 1],
      ['second', 2],
    ]);
  });

  it('by default applies to reads, but not to a mutation, an invalid answer, or an endpoint with its own', async () => {
    configure(withDefaults({ retry: 1 }));
    void start(api.patch, 1, {});
    void start(api.user.extend({ retry: 0 }), 1);
    void start(api.list);
    for (const call of api.calls) await call.fail(down);
    void start(api.get.extend({ validate: z.string() }), 1);
    await api.last().answer({});
    await pass(1000);
    expect(api.names()).toEqual(['patch', 'user', 'list', 'get', 'list']);
  });

  it('is shared by a read that comes during the wait, and ends with a reset', async () => {
    const user = api.user.extend({ retry: () => 100 });
    void start(user, 1);
    await api.last().fail(down);
    const joined = start(user, 1);
    void controller().resetEntireStore();
    await settle();
    await pass(1000);
    await expect(joined).rejects.toBeInstanceOf(ResetError);
    expect(api.calls).toHaveLength(1);
  });
});
