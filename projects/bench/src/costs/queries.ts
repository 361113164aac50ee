import assert from 'node:assert/strict';
import { injectQuery } from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import { Task } from '../cache/entities';
import { heapUsed } from '../harness/heap';
import { type Entrant, lap, race } from '../harness/race';
import { figures, megabytes, milliseconds, verdict } from '../harness/report';
import { USER_COUNT } from '../payload';
import { openApp, ROWS } from './app';

const allTasks = new schema.All(Task);

const tasksOfUser = new schema.Query(allTasks, (rows, id: string) => rows.filter((row) => row.assignee._id === id));

const newTask = (_id: string): object => ({ _id, title: 'New', assignee: { _id: 'u0' }, created_by: { _id: 'u0' } });

export async function benchQueries(): Promise<void> {
  const app = openApp();
  const before = heapUsed();
  const queries = app.mount(() =>
    Array.from({ length: USER_COUNT }, (_, user) => injectQuery(tasksOfUser, `u${user}`)),
  );
  const read = (): (readonly Task[])[] => queries.map((query) => query() ?? []);
  assert.equal(read().flat().length, ROWS);
  const heap = heapUsed() - before;

  let serial = 0;
  const writing = (name: string, recordOf: (text: string) => object): Entrant => ({
    name,
    prepare() {
      const text = `n${serial++}`;
      return lap(
        () => (void app.controller.set(Task, recordOf(text)), read()),
        (groups) => assert.equal(groups.flat().filter((row) => row.title === text || row._id === text).length, 1),
      );
    },
  });
  const entrants = [
    writing('edit one task, read all', (title) => ({ _id: 't7', title })),
    writing('add one task, read all', newTask),
  ];
  const times = await race(entrants, { rounds: 3 });
  app.close();

  figures(
    `${USER_COUNT} Queries with arguments, which each filter one All of ${ROWS}`,
    ['heap', ...entrants.map(({ name }) => name)],
    [megabytes(heap), ...times.map(milliseconds)],
  );
  verdict('MB', heap / 1e6, { atMost: 20 });
}

/** The set-up of each lap undoes it in advance, so that the list keeps its length. */
export async function benchAll(): Promise<void> {
  const app = openApp();
  const all = app.mount(() => injectQuery(allTasks));
  const deleted = new schema.Invalidate(Task);
  let serial = 0;
  const add = (): number | undefined => (void app.controller.set(Task, newTask(`n${++serial}`)), all()?.length);
  const remove = (): number | undefined => (void app.controller.set(deleted, { _id: `n${serial}` }), all()?.length);

  add();
  const entrants: Entrant[] = [
    { name: 'add one, and read', prepare: () => (remove(), lap(add, (length) => assert.equal(length, ROWS + 1))) },
    {
      name: 'remove one, and read',
      prepare: () => lap(remove, (length) => assert.deepEqual([length, add()], [ROWS, ROWS + 1])),
    },
  ];
  const times = await race(entrants, { laps: 5 });
  app.close();

  const names = entrants.map(({ name }) => name);
  figures(`Under an All of ${ROWS}`, names, times.map(milliseconds));
  verdict('times a removal', times[0] / times[1], { atMost: 2 });
}
