import { ResetError } from 'ngx-refstore/data';
import { Ledger } from './ledger.fixture';
import type { Read } from './read.fixture';
import { someRead } from './reading-steps.fixture';
import { DATA_EXPIRY, demand, ERROR_EXPIRY, type World } from './world.fixture';

export function invalidate(world: World) {
  const read = someRead(world);
  world.log.push(`invalidate ${read.name}`);
  read.invalidate(outdate(world, read));
  void world.cache.invalidate(read.endpoint, read.arg);
}

export function invalidateAll(world: World) {
  const { endpoint } = someRead(world);
  world.log.push(`invalidate all of ${endpoint.name}`);
  for (const read of readsOf(world, endpoint)) read.invalidate(outdate(world, read));
  void world.cache.invalidateAll(endpoint);
}

export function expireAll(world: World) {
  const { endpoint } = someRead(world);
  world.log.push(`expire all of ${endpoint.name}`);
  for (const read of readsOf(world, endpoint)) read.expire(outdate(world, read));
  void world.cache.expireAll(endpoint);
}

export function reset(world: World) {
  world.log.push('reset');
  world.ledger = new Ledger(world.reach);
  world.lastDemand = world.tick();
  for (const read of world.reads.values()) {
    read.forget();
    if (world.isOnShow(read)) world.due.set(read, true);
  }
  const callers = world.calls.flatMap((call) => ((call.isDropped = true), call.callers));
  void world.cache.resetEntireStore();
  world.afterwards.push(() => {
    for (const { outcome } of callers) {
      demand(outcome && 'error' in outcome && outcome.error instanceof ResetError, () => 'A fetch outlived a reset.');
    }
  });
}

export function wait(world: World) {
  const time = world.random.pick([ERROR_EXPIRY, DATA_EXPIRY / 2, DATA_EXPIRY]);
  world.log.push(`wait ${time} ms`);
  jest.advanceTimersByTime(time);
}

/** A test of keys picks among those that the cache knows, so it is made to know them. */
function readsOf(world: World, endpoint: Read['endpoint']) {
  const reads = [...world.reads.values()].filter((read) => read.endpoint === endpoint);
  for (const read of reads) world.cache.getResponse(endpoint, read.arg);
  return reads;
}

/** Promise 5: its readers send a new request, whatever is under way. */
function outdate(world: World, read: Read) {
  read.neededTime = Date.now();
  if (world.isOnShow(read)) world.due.set(read, true);
  return (world.lastDemand = world.tick());
}
