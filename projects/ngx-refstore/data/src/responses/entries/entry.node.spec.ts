import { Endpoint } from 'ngx-refstore/endpoint';
import { Records } from '../../records/records';
import { Entry } from './entry';
import type { RequestOptions, Visit } from './entry-events';
import { Lookups } from './lookups';
import { WritesUnderWay } from './writes-under-way';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** An entry alone: the test plays the readers and the network. */
function machine() {
  const records = new Records((error) => {
    throw error;
  });
  const [writes, lookups] = [new WritesUnderWay(), new Lookups(records, 1000)];
  const endpoint = new Endpoint(async () => 'unused', { name: 'get' });
  const entry = new Entry('key', endpoint, [], { records, writes, lookups, after: (ms, run) => setTimeout(run, ms) });

  function ask(options: RequestOptions = {}) {
    const order = records.history.tick();
    entry.asked(order, options);
    return {
      end: (rejection?: { error: unknown }) => entry.ended(order, options, rejection),
      answer(value: string) {
        const { isShown, isFresh } = entry.worthOf(order);
        const meta = { order, date: Date.now(), fetchedAt: 0, expiresAt: isFresh ? Date.now() + 1000 : 0 };
        if (isShown) records.tables.results.set('key', { value });
        if (isShown) entry.answered({ meta, lists: new Set(), shapes: [] });
        this.end();
      },
      fail(isSoft = false) {
        entry.failed(order, { error: 'no', isSoft, expiresAt: Date.now() + 100 });
        this.end({ error: 'no' });
      },
    };
  }
  const doubt = (isPushed = false) => entry.doubted({ tick: records.history.tick(), tables: ['Task'], isPushed });
  const state = (visit: Visit) => `${entry.statusFor(visit).status}, ${entry.dueFor(visit) ?? 'nothing'} due`;
  return { entry, writes, ask, doubt, state };
}

function loaded() {
  const made = machine();
  made.ask().answer('first');
  return { ...made, visit: made.entry.visited() };
}

it('wants one request for a reader of nothing', () => {
  const { entry, ask, state } = machine();
  const visit = entry.visited();
  expect(state(visit)).toBe('loading, fetch due');
  const request = ask();
  expect(state(visit)).toBe('loading, nothing due');
  request.answer('first');
  expect(entry.statusFor(visit)).toEqual({ status: 'resolved', value: 'first' });
});

it('wants none for age alone, until another reader comes', () => {
  const { entry, visit, state } = loaded();
  jest.advanceTimersByTime(1000);
  expect([state(visit), state(entry.visited())]).toEqual(['resolved, nothing due', 'reloading, fetch due']);
});

it('is not satisfied by a request that began before it was expired', () => {
  const { entry, visit, ask, state } = loaded();
  const early = ask();
  entry.expired();
  early.answer('second');
  expect([state(visit), entry.isStale]).toEqual(['reloading, fetch due', true]);
});

it('shows no answer that began before it was invalidated, or before the one on show', () => {
  const { entry, visit, ask } = loaded();
  const [early, late] = [ask(), ask()];
  late.answer('late');
  early.answer('early');
  expect(entry.statusFor(visit)).toMatchObject({ value: 'late' });
  const outdated = ask();
  entry.invalidated();
  outdated.answer('outdated');
  expect(entry.answer).toBeUndefined();
});

it('does not ask again after a failure, until that is old and another reader comes', () => {
  const { entry, ask, state } = machine();
  const visit = entry.visited();
  ask().fail();
  expect([state(visit), state(entry.visited())]).toEqual(['error, nothing due', 'error, nothing due']);
  jest.advanceTimersByTime(100);
  expect([state(visit), state(entry.visited())]).toEqual(['error, nothing due', 'loading, fetch due']);
});

it('keeps its data on show over a soft failure, and through a poll', () => {
  const { visit, ask, state } = loaded();
  const poll = ask({ isPoll: true });
  expect(state(visit)).toBe('resolved, nothing due');
  poll.fail(true);
  expect(state(visit)).toBe('resolved, nothing due');
});

it('gives a request up when its last reader has left, and asks again for the next', () => {
  const { entry, ask, state } = machine();
  const [visit, leave, leaveToo] = [entry.visited(), entry.watched(), entry.watched()];
  const options = entry.requestFor(visit, 'fetch');
  const request = ask(options);
  leave();
  expect(options.signal?.aborted).toBe(false);
  leaveToo();
  request.end({ error: options.signal?.reason });
  expect([options.signal?.aborted, state(visit)]).toEqual([true, 'loading, fetch due']);
});

it('puts a refetch off while a write to the same entity is being sent, and makes it quietly', () => {
  const { entry, writes, visit, ask, doubt, state } = loaded();
  const [endTask] = [writes.begin(['Task']), writes.begin(['User'])];
  doubt();
  expect(state(visit)).toBe('resolved, nothing due');
  endTask();
  expect(state(visit)).toBe('reloading, refetch due');
  expect(entry.requestFor(visit, 'refetch')).toMatchObject({ isQuiet: true, isBackground: false });
  ask().answer('second');
  expect([state(visit), entry.isDoubted]).toEqual(['resolved, nothing due', false]);
});

it('refetches at most once a second for pushed messages', () => {
  const { entry, visit, ask, doubt } = loaded();
  doubt(true);
  ask(entry.requestFor(visit, 'refetch')).answer('second');
  doubt(true);
  jest.advanceTimersByTime(999);
  expect(entry.dueFor(visit)).toBeUndefined();
  jest.advanceTimersByTime(1);
  expect(entry.dueFor(visit)).toBe('refetch');
});
