import { ApplicationRef, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideDataClient, withDefaults } from 'ngx-refstore/data';
import { Cache } from '../../src/client/cache';
import { controller } from '../data.fixture';
import { checkRequests } from './check-requests.fixture';
import { idle } from './collection-step.fixture';
import { expireAll, invalidate, invalidateAll, reset, wait } from './expiry-steps.fixture';
import { answer, fail, serve, truthOf } from './network-steps.fixture';
import { Observer } from './observer.fixture';
import { Random } from './random.fixture';
import { changeArguments, fetchRead, mountReader, reload, unmountReader } from './reading-steps.fixture';
import { demand, GC_TIME, World } from './world.fixture';
import { create, newTask, patch, push, remove, stress } from './writing-steps.fixture';

type Step = (world: World) => void;

const STEPS_PER_HISTORY = 40;
const WEIGHTS: [Step, number][] = [
  [fetchRead, 5],
  [mountReader, 4],
  [changeArguments, 2],
  [unmountReader, 2],
  [reload, 1],
  [create, 3],
  [patch, 6],
  [stress, 1],
  [remove, 2],
  [push, 4],
  [invalidate, 1],
  [invalidateAll, 1],
  [expireAll, 1],
  [reset, 1],
  [wait, 2],
  [idle, 2],
  [fail, 3],
];

/** Runs the history of a seed in an application of its own, and throws with its steps if a promise is broken. */
export async function runHistory(seed: number, reach: (situation: string) => void) {
  const errors: unknown[] = [];
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideDataClient(withDefaults({ gcTime: GC_TIME, refetch: 'minimal' })),
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
    ],
  });
  const random = new Random(seed);
  const world = new World(controller(), random, reach);
  const observer = new Observer(world, random.pick([0, 0.2, 1]));
  // Long lists are read another way than short ones.
  for (let count = random.chance(0.05) ? 33 : 3; count > 0; count--) world.server.create(newTask(world));
  // Each history leaves some kinds of step out, so that the others meet more often.
  const steps = [...WEIGHTS.filter(() => random.chance(0.7)), [serve, 2] as const, [answer, 12] as const].flatMap(
    ([step, weight]) => Array<Step>(weight).fill(step),
  );
  const opening = random.chance(0.6) ? [mountReader, fetchRead, answer, answer, fetchRead] : [];
  const haste = random.pick([0.2, 0.9]);
  try {
    for (let count = 0; count < STEPS_PER_HISTORY; count++) {
      await take(observer, opening[count] ?? random.pick(steps));
      // An answer that is made early and comes late is the one that is out of date.
      if (random.chance(haste)) serve(world, world.calls.at(-1));
    }
    await converge(observer);
    await leave(observer);
    if (errors.length) throw errors[0];
  } catch (cause) {
    const complaint = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`${complaint}\nReplay it with SEED=${seed}. The steps:\n${world.log.join('\n')}`, { cause });
  }
}

async function take(observer: Observer, step: Step) {
  const { world } = observer;
  const { shown, ledger, log } = world;
  const [logged, written] = [log.length, ledger.writes.length];
  step(world);
  if (log.length === logged) return;
  await quiet();
  world.layer();

  const deletes = ledger.writes.slice(written).some(({ facts }) => [...facts.values()].includes(null));
  for (const read of world.reads.values()) {
    const isLost = !read.isList && !world.shown.get(read.name)?.row;
    if (isLost && (deletes || shown.get(read.name)?.row)) read.mayAskAgain = true;
  }
  for (const check of world.afterwards.splice(0)) check();
  checkRequests(world);
  observer.check();
  world.sent = [];
  world.due.clear();
}

/** An answer takes some turns to reach the cache, and an effect may then send a request. */
async function quiet() {
  for (let turn = 0; turn < 16; turn++) await undefined;
  TestBed.tick();
  for (let turn = 0; turn < 4; turn++) await undefined;
}

async function drain(observer: Observer) {
  const { world } = observer;
  for (let left = world.calls.length * 5 + 10; world.calls.length; left--) {
    demand(left, () => 'The requests do not end.');
    await take(observer, answer);
  }
}

/** Whatever has happened, fetching everything again gives the server's truth. */
async function converge(observer: Observer) {
  const { world } = observer;
  await drain(observer);
  const reads = [...world.reads.values()];
  await take(observer, () => reads.forEach((read) => fetchRead(world, read)));
  await take(observer, () => [...world.calls].forEach((call) => answer(world, call)));
  await drain(observer);
  for (const read of reads) {
    const truth = truthOf(world.server, read);
    const [{ data }, error] = [
      world.cache.getResponse(read.endpoint, read.arg),
      world.cache.getError(read.endpoint, read.arg),
    ];
    const isTrue = truth ? JSON.stringify(data) === JSON.stringify(truth) && !error : !!error;
    demand(isTrue, () => `${read.name} ends as ${JSON.stringify(data)}, not ${JSON.stringify(truth)}.`);
  }
}

/** When the readers have left and `gcTime` has passed, nothing is left. */
async function leave({ world }: Observer) {
  for (const { destroy } of world.readers) destroy();
  await quiet();
  // The one look behind the public API, which does not show what is remembered.
  const { records, entries } = TestBed.inject(Cache);
  demand(records.history.isEmpty, () => 'A request or a write is still remembered.');
  jest.advanceTimersByTime(GC_TIME + 1000);
  const state = JSON.stringify(world.cache.getState());
  demand(state === '{"entities":{},"lists":{},"responses":{},"optimistic":0}', () => `The cache still holds ${state}.`);
  demand(!entries.byKey.size && !world.calls.length, () => 'An entry or a request is left.');
  demand(!jest.getTimerCount(), () => 'A timer is left.');
  let isStable = false;
  TestBed.inject(ApplicationRef)
    .isStable.subscribe((value) => (isStable = value))
    .unsubscribe();
  demand(isStable, () => 'The application is not stable.');
}
