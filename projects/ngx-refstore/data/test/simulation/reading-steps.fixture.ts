import { signal } from '@angular/core';
import { injectData } from 'ngx-refstore/data';
import { mount } from '../data.fixture';
import { isFresh } from './freshness.fixture';
import type { Read } from './read.fixture';
import { STATUSES, USER_IDS } from './server.fixture';
import { type Caller, ERROR_EXPIRY, type World } from './world.fixture';

/** Mostly the same, so that requests meet at one record. */
export function someTaskId({ random, server, focus }: World) {
  return random.chance(focus) && server.task(1)
    ? 1
    : random.pick([1, 2, server.lastId - 1, server.lastId, server.lastId]);
}

export function someRead(world: World, kind = world.random.pick(['list', 'list', 'list', 'Task', 'Task', 'User'])) {
  const { random } = world;
  const param =
    kind === 'list' ? random.pick(['', ...STATUSES]) : kind === 'Task' ? someTaskId(world) : random.pick(USER_IDS);
  return world.read(`${kind}:${param}`);
}

export function watch(promise: Promise<unknown>) {
  const caller: Caller = {};
  promise.then(
    (value) => (caller.outcome = { value }),
    (error: unknown) => (caller.outcome = { error }),
  );
  return caller;
}

export function fetchRead(world: World, read = someRead(world)) {
  world.log.push(`fetch ${read.name}`);
  ask(world, read, true);
  const caller = watch(world.cache.fetch(read.endpoint, read.arg));
  world.afterwards.push(() => world.joinable(read)?.callers.push(caller));
}

export function mountReader(world: World) {
  if (world.readers.length >= 4) return changeArguments(world);
  const read = someRead(world);
  world.log.push(`mount ${read.name}`);
  arrive(world, read);
  const arg = signal(read.arg);
  const { ref, destroy } = mount(() => injectData(read.endpoint, arg));
  world.readers.push({ read, ref, destroy, show: arg.set });
}

export function changeArguments(world: World) {
  const reader = world.random.pick(world.readers);
  const read = reader && someRead(world, reader.read.name.split(':')[0]);
  if (!reader || read === reader.read) return;
  world.log.push(`change ${reader.read.name} to ${read.name}`);
  arrive(world, read);
  reader.read = read;
  reader.show(read.arg);
}

export function unmountReader(world: World) {
  const reader = world.random.pick(world.readers);
  if (!reader) return;
  world.log.push(`unmount ${reader.read.name}`);
  world.readers.splice(world.readers.indexOf(reader), 1);
  reader.destroy();
}

export function reload(world: World) {
  const reader = world.random.pick(world.readers);
  if (!reader) return;
  world.log.push(`reload ${reader.read.name}`);
  if (reader.read.failure) world.reach('a reload follows an error');
  ask(world, reader.read, true);
  reader.ref.reload();
}

function arrive(world: World, read: Read) {
  const fresh = isFresh(world, read);
  if (read.failure) {
    // Whether an expired error is worth a request when there is fresh data is left open.
    if (Date.now() - read.failure.time >= ERROR_EXPIRY) ask(world, read, fresh === false);
  } else if (!fresh) ask(world, read, fresh === false);
  else if (!read.answer) world.reach('a cached record answers a lookup');
}

function ask(world: World, read: Read, must: boolean) {
  read.neededTime = Date.now();
  if (world.joinable(read)) world.reach('a read shares a request');
  else world.due.set(read, must);
}
