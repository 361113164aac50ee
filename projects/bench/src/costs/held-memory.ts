import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Task } from '../cache/entities';
import { heapUsed } from '../harness/heap';
import { figures, megabytes, verdict } from '../harness/report';
import { type App, openApp, payload, ROWS, tasks } from './app';

const MANY_ROWS = 100_000;
const CREATES = 300;
const REFETCHES = 50;

const create = new Endpoint(async (_id: string) => ({ _id, title: 'New' }), {
  name: 'create',
  sideEffect: true,
  schema: tasks.push,
});

const hang = new Endpoint(() => new Promise<never>(() => undefined), { name: 'hang', schema: Task });

export function benchCreatesInARow(): Promise<void> {
  return watchHeap(`${CREATES} creates in a row, on ${MANY_ROWS} rows`, MANY_ROWS, CREATES, async (app, step) => {
    await app.controller.fetch(create, `n${step}`);
    assert.equal(app.rows().length, MANY_ROWS + step);
  });
}

export function benchHungRequest(): Promise<void> {
  return watchHeap(
    `${REFETCHES} refetches of ${ROWS} rows, behind a hung request`,
    ROWS,
    REFETCHES,
    async (app, step) => {
      // It is rejected when the app closes.
      if (step === 1) app.controller.fetch(hang).catch(() => undefined);
      const answer = payload(ROWS);
      answer[step].title = 'Changed';
      await app.refetch(answer);
      assert.equal(app.rows()[step].title, 'Changed');
    },
  );
}

/** Takes the heap ten times along the way, each after a full collection, and reports the largest. */
async function watchHeap(
  title: string,
  rows: number,
  steps: number,
  act: (app: App, step: number) => Promise<void>,
): Promise<void> {
  // The target of a WeakRef lives until the task that made or read it has ended.
  const settledHeap = (): Promise<number> => setImmediate().then(heapUsed);
  payload(rows);
  const empty = await settledHeap();
  const app = openApp(rows);
  const loaded = (await settledHeap()) - empty;
  let peak = 0;
  for (let step = 1; step <= steps; step++) {
    await act(app, step);
    if (step % (steps / 10) === 0) peak = Math.max(peak, (await settledHeap()) - empty);
  }
  app.close();

  figures(title, ['heap when loaded', 'heap at most'], [loaded, peak].map(megabytes));
  verdict('times the loaded heap', peak / loaded, { atMost: 2 });
}
