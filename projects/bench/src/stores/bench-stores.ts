import assert from 'node:assert/strict';
import { heapUsed, retained } from '../harness/heap';
import { type Entrant, lap, race } from '../harness/race';
import { figures, megabytes, milliseconds, remark, verdict } from '../harness/report';
import type { Suite } from '../harness/suite';
import { payloadOf, USER_COUNT, type Task } from '../payload';
import { instantiate } from './contestant';
import { ngrx, tunedNgrx } from './ngrx';
import { refstore, TasksStore } from './refstore';
import { editAndReadList, editAndReadRow, loadAndRead, loaded, renameAndReadList } from './scenarios';
import { seasonedTethys, tethys } from './tethys';

const TASK_COUNT = 10_000;
const payload = payloadOf(TASK_COUNT);
const contestants = [refstore, tethys, ngrx, seasonedTethys, tunedNgrx];
const names = contestants.map(({ name }) => name);

export const suite: Suite = {
  title: `Stores: ${TASK_COUNT} tasks that each point at two of ${USER_COUNT} users`,
  scenarios: [
    () => benchList('Edit one task, read the list', editAndReadList, 50, 1),
    () => benchList('Rename one user, read the list', renameAndReadList, 40, (2 * TASK_COUNT) / USER_COUNT),
    benchRow,
    benchLoad,
    benchBulk,
    benchHeap,
    benchGrowth,
  ],
};

/** Judges our time against the peers as their docs write them, and also gives it against their best form. */
function judge([ours, ...peers]: readonly number[], atLeast: number): void {
  verdict('times as fast as the faster peer', Math.min(...peers.slice(0, 2)) / ours, { atLeast });
  remark('as the faster of the seasoned and the hand-tuned', Math.min(...peers.slice(2, 4)) / ours);
}

async function benchList(
  title: string,
  scenario: typeof editAndReadList,
  atLeast: number,
  renewed: number,
): Promise<void> {
  const entrants = contestants.map((contestant) => scenario(contestant, payload()));
  const times = await race(entrants, { rounds: 12, laps: 10 });
  const cells = times.map((time, index) => `${milliseconds(time)}, ${entrants[index].renewed} new`);
  figures(title, names, cells);
  judge(times, atLeast);
  assert.equal(entrants[0].renewed, renewed);
}

async function benchRow(): Promise<void> {
  const entrants = contestants.map((contestant) => editAndReadRow(contestant, payload()));
  entrants.push(editAndReadRow(refstore, payloadOf(10 * TASK_COUNT)(), 'ngx-refstore, 10 times the rows'));
  const times = await race(entrants, { rounds: 12, laps: 10 });
  figures('Edit one task, read that row', [...names, entrants[names.length].name], times.map(milliseconds));
  judge(times, 50);
  verdict('times slower with 10 times the rows', times[names.length] / times[0], { atMost: 2 });
}

async function benchLoad(): Promise<void> {
  const entrants = contestants.map((contestant) => loadAndRead(contestant, payload));
  const times = await race(entrants, { rounds: 40, collect: true });
  figures('Load and read', names, times.map(milliseconds));
  judge(times, 0.8);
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

function benchHeap(): void {
  const [ours, ...peers] = contestants.map((contestant) => retained(() => loaded(contestant, payload())));
  figures('Heap, loaded, with the records', names, [ours, ...peers].map(megabytes));
  verdict('times as large as the smaller peer', ours / Math.min(...peers.slice(0, 2)), { atMost: 1.5 });
  remark('as the smaller of the seasoned and the hand-tuned', ours / Math.min(...peers.slice(2)));
}

/** The first writes add compiled code and fill the logs of readers, so growth is judged on those that follow. */
function benchGrowth(): void {
  const board = loaded(refstore, payload());
  const start = heapUsed();
  const totals = [100_000, 200_000, 300_000, 400_000, 500_000];
  let turn = 0;
  const growth = totals.map((total) => {
    for (; turn < total; turn++) {
      if (turn % 11) board.editTask(`t${(turn * 7919) % TASK_COUNT}`, ['Task', 'edited', turn].join(' '));
      else board.renameUser(`u${turn % USER_COUNT}`, ['Name', turn].join(' '));
      if (turn % 10 === 0) board.rows();
    }
    board.rows();
    return heapUsed() - start;
  });
  const labels = totals.map((total) => `after ${total} writes`);
  figures('Heap beyond the loaded size', labels, growth.map(megabytes));
  verdict('bytes kept per write after the first 100,000', (growth[4] - growth[0]) / 400_000, { atMost: 1 });
}
