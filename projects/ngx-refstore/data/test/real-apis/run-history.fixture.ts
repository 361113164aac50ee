import { HttpBackend, provideHttpClient } from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { controller } from '../data.fixture';
import { Random } from '../simulation/random.fixture';
import { demand } from '../simulation/world.fixture';
import { rowsOf } from './app.fixture';
import { complaintAbout } from './oracle.fixture';
import * as steps from './steps.fixture';
import { World } from './world.fixture';

type Step = (world: World) => unknown;

const WEIGHTS: [Step, number][] = [
  [steps.showList, 3],
  [steps.showRecord, 2],
  [steps.hide, 1],
  [steps.showAgain, 1],
  [steps.reload, 1],
  [steps.loadMore, 4],
  [steps.create, 4],
  [steps.update, 7],
  [steps.replace, 2],
  [steps.remove, 3],
  [steps.like, 1],
  [steps.restore, 2],
  [steps.push, 2],
  [steps.wait, 1],
];

/** Runs the history of a seed, and throws with its steps if, once things have settled, anything on show is wrong. */
export async function runHistory(seed: number) {
  const errors: unknown[] = [];
  const random = new Random(seed);
  const world = new World(random);
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideHttpClient(),
      { provide: HttpBackend, useValue: world.network },
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
    ],
  });
  world.cache = controller();
  // Each history leaves some kinds of step out, so that the others meet more often.
  const choices = [
    ...WEIGHTS.filter(() => random.chance(0.75)),
    [steps.serve, 5] as const,
    [steps.deliver, random.pick([6, 20])] as const,
  ].flatMap(([step, weight]) => Array<Step>(weight).fill(step));
  try {
    for (let count = 0; count < 3; count++) await take(world, steps.showList);
    if (random.chance(0.7)) await settle(world);
    for (let round = 0; round < 4; round++) {
      for (let count = random.pick([1, 3, 10]); count > 0; count--) await take(world, random.pick(choices));
      await settle(world);
      for (const reader of world.readers) {
        const complaint = complaintAbout(world, reader);
        demand(!complaint, () => `${reader.endpoint.name} ${JSON.stringify(reader.params)} ${complaint}`);
      }
    }
    if (errors.length) throw errors[0];
  } catch (cause) {
    const complaint = cause instanceof Error ? cause.message : String(cause);
    throw new Error(
      `${complaint}\nReplay it with SEED=${seed}. ${JSON.stringify(world.habits)}\n${world.log.join('\n')}`,
      { cause },
    );
  }
}

async function take(world: World, step: Step) {
  const logged = world.log.length;
  step(world);
  if (world.log.length === logged) return;
  await quiet();
  for (const { ref, params } of world.readers) {
    const rows = rowsOf(ref.value());
    demand(
      rows.every(Boolean) && new Set(rows).size === rows.length,
      () => `${JSON.stringify(params)} has a hole, or a row twice.`,
    );
  }
}

/** An answer takes some turns to reach the cache, and an effect may then send a request. */
async function quiet() {
  for (let turn = 0; turn < 40; turn++) await undefined;
  TestBed.tick();
  for (let turn = 0; turn < 4; turn++) await undefined;
}

async function settle(world: World) {
  for (let left = 300; left; left--) {
    if (!world.network.open.size) {
      jest.advanceTimersByTime(1000);
      await quiet();
      if (!world.network.open.size) return void world.log.push('settled');
    }
    await take(world, world.random.chance(0.3) ? steps.serve : steps.deliver);
  }
  demand(false, () => 'The requests do not end.');
}
