import assert from 'node:assert/strict';
import { heapUsed, retained } from '../harness/heap';
import { type Entrant, lap, race } from '../harness/race';
import { figures, heading, megabytes, milliseconds, verdict } from '../harness/report';
import { instantiate, type Task } from './contestant';
import { ngrx, tunedNgrx } from './ngrx';
import { payloadOf, USER_COUNT } from './payload';
import { refstore, TasksStore } from './refstore';
import { editAndReadList, editAndReadRow, loadAndRead, loaded, renameAndReadList } from './scenarios';
import { tethys } from './tethys';

const TASK_COUNT = 10_000;
const payload = payloadOf(TASK_COUNT);
const contestants = [refstore, tethys, ngrx, tunedNgrx];
const names = contestants.map(({ name }) => name);

/** The better figure of the two peers as their docs write them, divided by ours. */
const ratio = ([ours, ...peers]: readonly number[]): number => Math.min(...peers.slice(0, 2)) / ours;

export async function benchStores(): Promise<void> {
  heading(`Stores: ${TASK_COUNT} tasks that each point at two of ${USER_COUNT} users`);

  // V8 in Node 20 copies the rows of @tethys/store several times faster, and smaller, once that code has met objects
  // of many shapes. So loading is measured twice: before the other scenarios have shown it any, and after.
  await benchLoad('in a fresh process');

  for (const [title, scenario, atLeast, renewed] of [
    ['Edit one task, read the list', editAndReadList, 50, 1],
    ['Rename one user, read the list', renameAndReadList, 40, (2 * TASK_COUNT) / USER_COUNT],
  ] as const) {
    const entrants = contestants.map((contestant) => scenario(contestant, payload()));
    const times = await race(entrants, { laps: 10 });
    const cells = times.map((time, index) => `${milliseconds(time)}, ${entrants[index].renewed} new`);
    figures(title, names, cells);
    verdict('times faster', ratio(times), { atLeast });
    assert.equal(entrants[0].renewed, renewed);
  }

  await benchRow();
  await benchLoad('after many edits');
  await benchBulk();
  benchGrowth();
}

async function benchLoad(when: string): Promise<void> {
  const sizes = contestants.map((contestant) => retained(() => loaded(contestant, payload())));
  figures(`Heap, loaded, with the records, ${when}`, names, sizes.map(megabytes));
  verdict('times as large', 1 / ratio(sizes), { atMost: 1.5 });

  const entrants = contestants.map((contestant) => loadAndRead(contestant, payload));
  const times = await race(entrants, { rounds: 60 });
  figures(`Load and read, ${when}`, names, times.map(milliseconds));
  verdict('times as fast', ratio(times), { atLeast: 0.8 });
}

async function benchRow(): Promise<void> {
  const entrants = contestants.map((contestant) => editAndReadRow(contestant, payload()));
  entrants.push(editAndReadRow(refstore, payloadOf(10 * TASK_COUNT)(), 'ngx-refstore, 10 times the rows'));
  const times = await race(entrants, { laps: 10 });
  figures('Edit one task, read that row', [...names, entrants[names.length].name], times.map(milliseconds));
  verdict('times faster', ratio(times), { atLeast: 50 });
  verdict('times slower with 10 times the rows', times[names.length] / times[0], { atMost: 2 });
}

/** Quadratic work would take 100 times as long for 10 times the rows, in a store 10 times the size. */
async function benchBulk(): Promise<void> {
  const entrants = [1_000, 10_000].map((count): Entrant => {
    const store = instantiate(TasksStore);
    const { data, references } = payloadOf(11 * count)();
    const extra = data.splice(-count);
    const ids = extra.map((task) => task._id);
    store.initializeWithReferences(data, references);
    const run = (): Task => {
      store.add(extra, { afterId: 't0' });
      store.update(ids, { title: 'Bulk' });
      const row = store.entitiesWithRefs()[count];
      store.remove(ids);
      return row;
    };
    const check = (row: Task): void => assert.deepEqual([row.title, store.entities().length], ['Bulk', data.length]);
    return { name: `${count} of ${data.length} rows`, prepare: () => lap(run, check) };
  });
  const times = await race(entrants, {});
  const sizes = entrants.map(({ name }) => name);
  figures('Add, update, read and remove many rows, one call each', sizes, times.map(milliseconds));
  verdict('times slower for 10 times the work', times[1] / times[0], { atMost: 30 });
}

function benchGrowth(): void {
  const board = loaded(refstore, payload());
  const start = heapUsed();
  let turn = 0;
  const growth = [1, 2, 3].map(() => {
    for (const end = turn + 100_000; turn < end; turn++) {
      const id = `t${(turn * 7919) % TASK_COUNT}`;
      if (turn % 11) board.editTask(id, ['Task', 'edited', turn].join(' '));
      else board.renameUser(`u${turn % USER_COUNT}`, ['Name', turn].join(' '));
      if (turn % 10 === 0) board.rows();
    }
    board.rows();
    return heapUsed() - start;
  });
  figures(
    'Heap beyond the loaded size',
    ['after 100,000 writes', 'after 200,000', 'after 300,000'],
    growth.map(megabytes),
  );
  verdict('bytes kept per write, after the first 100,000', (growth[2] - growth[0]) / 200_000, { atMost: 1 });
}
