import assert from 'node:assert/strict';
import { heapUsed, retained } from '../harness/heap';
import { type Entrant, lap, race } from '../harness/race';
import { figures, megabytes, milliseconds, remark, verdict } from '../harness/report';
import type { Suite } from '../harness/suite';
import { type Payload, payloadOf, USER_COUNT, type Task } from '../payload';
import { instantiate } from '../board/contestant';
import { ngrx, tunedNgrx } from './ngrx';
import { refstore, TasksStore } from './refstore';
import { fromCache, fromStore } from './refstore-sourced';
import { benchEdit, benchLoad, benchRename, benchRow, type Field, loaded, TASK_COUNT } from '../board/scenarios';
import { seasonedTethys, tethys } from './tethys';

const payload = payloadOf(TASK_COUNT);
const contestants = [refstore, tethys, ngrx, seasonedTethys, tunedNgrx];
const names = contestants.map(({ name }) => name);

const field: Field<Payload> = {
  contestants,
  payloadOf,
  // Against the peers as their docs write them, and then against their best form.
  judge([ours, ...peers], atLeast) {
    verdict('times as fast as the faster peer', Math.min(...peers.slice(0, 2)) / ours, { atLeast });
    remark('as the faster of the seasoned and the hand-tuned', Math.min(...peers.slice(2, 4)) / ours);
  },
};

export const suite: Suite = {
  title: `Stores: ${TASK_COUNT} tasks that each point at two of ${USER_COUNT} users`,
  scenarios: [
    () => benchEdit(field, 50),
    () => benchRename(field, 40),
    ...[fromStore, fromCache].map(
      (ours) => () => benchRename({ ...field, contestants: [ours, ...contestants.slice(1)] }, 40),
    ),
    () => benchRow(field, 50),
    () => benchLoad(field, 0.8),
    benchBulk,
    benchHeap,
    benchGrowth,
  ],
};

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
