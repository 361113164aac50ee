import { inject, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData, injectLive, injectSubscription, withDefaults } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { ann, controller, fakeApi, mount, settle } from '../../test/data.fixture';
import { configure, pass, setOnline, setVisible } from './managers.fixture';

let times: number[];
const clock = new Endpoint(async () => times.push(Date.now()), { name: 'clock' });
const every = (pollFrequency: number) => clock.extend({ pollFrequency });

beforeEach(() => {
  jest.useFakeTimers({ now: 0 });
  times = [];
});
afterEach(() => jest.useRealTimers());

it('polls under injectLive, and shows the answers', async () => {
  const { ref } = mount(() => injectLive(every(100)));
  await pass(250);
  expect([times, ref.value()]).toEqual([[0, 100, 200], 3]);
});

it.each([injectLive, injectSubscription])('makes the key of %p in an injection context', async (bind) => {
  mount(() => bind(every(100).extend({ key: () => `clock ${inject(PLATFORM_ID)}` })));
  await pass(250);
  expect(times.slice(-2)).toEqual([100, 200]);
});

it('only polls under injectSubscription', async () => {
  mount(() => injectSubscription(every(100)));
  await pass(250);
  expect(times).toEqual([100, 200]);
});

it.each([
  ['under injectData', () => injectData(every(100))],
  ['without a pollFrequency', () => injectLive(clock)],
  ['at a frequency that setTimeout would take for 0', () => injectLive(every(2 ** 31))],
])('does not poll %s', async (_name, bind) => {
  mount(bind);
  await pass(1000);
  expect(times).toEqual([0]);
});

it('does not poll on a server', async () => {
  TestBed.overrideProvider(PLATFORM_ID, { useValue: 'server' });
  mount(() => injectLive(every(100)));
  await pass(1000);
  expect(times).toEqual([0]);
});

it('has one poll per key, at the fastest rate asked, which stops with the last subscriber', async () => {
  configure(withDefaults({ gcTime: Infinity }));
  const [slow, fast, twin] = [300, 100, 100].map((ms) => mount(() => injectSubscription(every(ms))));
  await pass(100);
  fast.destroy();
  await pass(100);
  twin.destroy();
  await pass(600);
  slow.destroy();
  await pass(1000);
  expect(times).toEqual([100, 200, 500, 800]);
  expect(jest.getTimerCount()).toBe(0);
});

it('never overlaps, goes on after a failure, and aborts when it stops', async () => {
  const api = fakeApi();
  const { ref, destroy } = mount(() => injectLive(api.user.extend({ pollFrequency: 100 }), 1));
  await pass(1000);
  expect(api.calls).toHaveLength(1);
  await api.last().fail(new Error('down'));
  await pass(1000);
  expect(api.calls).toHaveLength(2);
  await api.last().answer(ann);
  await pass(0);
  expect(ref.value()).toEqual(ann);
  destroy();
  expect(api.calls.map(({ signal }) => signal.aborted)).toEqual([false, false, true]);
});

it('follows its arguments', async () => {
  const fetch = jest.fn(async (id: number) => id);
  const id = signal<number | null>(null);
  mount(() => injectSubscription(new Endpoint(fetch, { pollFrequency: 100 }), id));
  for (const next of [null, 1, 2, null]) {
    id.set(next);
    await settle();
    await pass(150);
  }
  expect(fetch.mock.calls).toEqual([[1], [2]]);
});

it.each([
  ['hidden', setVisible],
  ['offline', setOnline],
])('pauses while %s, and on return polls at once only if that is due', async (_name, setActive) => {
  mount(() => injectSubscription(every(100)));
  setActive(false);
  await pass(1000);
  setActive(true);
  await pass(50);
  setActive(false);
  setActive(true);
  await pass(50);
  expect(times).toEqual([1000, 1100]);
});

it('goes on after a reset, and ends with the application', async () => {
  void controller().unsubscribe(every(100));
  void controller().subscribe(every(100));
  void controller().resetEntireStore();
  await pass(100);
  TestBed.resetTestingModule();
  await jest.advanceTimersByTimeAsync(1000);
  expect([times, jest.getTimerCount()]).toEqual([[100], 0]);
});
