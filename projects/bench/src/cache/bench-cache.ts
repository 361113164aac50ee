import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { createEnvironmentInjector, effect, runInInjectionContext, ɵEffectScheduler } from '@angular/core';
import { Controller, injectData, provideDataClient, withDefaults } from 'ngx-refstore/data';
import { benchEdit, benchLoad, benchRename, benchRow, type Field, TASK_COUNT } from '../board/scenarios';
import { heapUsed } from '../harness/heap';
import { figures, megabytes, verdict } from '../harness/report';
import type { Suite } from '../harness/suite';
import { type NestedTask, nestedPayloadOf } from '../nested-payload';
import { USER_COUNT } from '../payload';
import { dataClient } from './data-client';
import { getTask, getTasks, putTask, putUser, refstore, rootInjector } from './refstore';

const GC_TIME = 200;

const field: Field<NestedTask[]> = {
  contestants: [refstore, dataClient],
  payloadOf: nestedPayloadOf,
  judge: ([ours, peer], atLeast) => verdict('times as fast', peer / ours, { atLeast }),
};

export const suite: Suite = {
  title: `The cache: a response of ${TASK_COUNT} tasks that each nest two of ${USER_COUNT} users`,
  scenarios: [
    () => benchLoad(field, 3),
    () => benchEdit(field, 100),
    () => benchRename(field, 100),
    () => benchRow(field, 200),
    benchBindings,
  ],
};

/** Mounts a binding for each task, counts those that a write wakes, unmounts them, and waits for the sweep. */
async function benchBindings(): Promise<void> {
  const root = rootInjector('browser', [provideDataClient(withDefaults({ gcTime: GC_TIME }))]);
  const controller = root.get(Controller);
  const payload = nestedPayloadOf(TASK_COUNT);
  const flush = (): void => root.get(ɵEffectScheduler).flush();

  function visit(): { woken: number[]; heap: number } {
    const page = createEnvironmentInjector([], root);
    void controller.setResponse(getTasks, payload());
    let runs = 0;
    runInInjectionContext(page, () => {
      for (let index = 0; index < TASK_COUNT; index++) {
        const task = injectData(getTask, `t${index}`);
        effect(() => assert.ok(task.value() && ++runs));
      }
    });
    flush();
    const woken = [
      () => controller.setResponse(putTask, { _id: 't7', title: 'Edited' }),
      () => controller.setResponse(putUser, { _id: 'u7', name: 'Renamed' }),
    ].map((write) => {
      runs = 0;
      void write();
      flush();
      return runs;
    });
    const heap = heapUsed();
    page.destroy();
    return { woken, heap };
  }

  async function swept(): Promise<number> {
    while (Object.keys(controller.getState().entities).length) await setTimeout(GC_TIME);
    return heapUsed();
  }

  // The first visit adds compiled code.
  visit();
  const start = await swept();
  const { woken, heap } = visit();
  const end = await swept();
  root.destroy();

  figures(`Bindings woken, of ${TASK_COUNT}`, ['by a task', 'by a user'], woken.map(String));
  assert.deepEqual(woken, [1, (2 * TASK_COUNT) / USER_COUNT]);
  figures(
    'Heap beyond the empty cache',
    ['with the bindings', 'gcTime after they left'],
    [heap - start, end - start].map(megabytes),
  );
  verdict('percent left', (100 * (end - start)) / (heap - start), { atMost: 1 });
}
