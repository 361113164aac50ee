import assert from 'node:assert/strict';
import { type Lap, lap } from '../harness/race';
import { USER_COUNT } from '../payload';
import { type Agenda, agendaOf, type Listed, type Open, STATUSES, type Task, TOP, type Viewer } from './agenda';

/** One write and a read of the result. */
export interface ViewScenario {
  readonly title: string;
  /** The target, as times as fast as the faster peer. */
  readonly atLeast: number;
  /** Opens the view, and gives the function that sets up each lap. */
  start(viewer: Viewer, count: number): () => Lap;
}

const idOf = (row: Listed): string => (typeof row === 'string' ? row : row._id);
const byDue = (a: Task, b: Task): number => a.due - b.due;

/** A view, and beside it a plain copy of the tasks to check it against. `next` goes round those in a scattered order. */
function play<Read>(
  open: (agenda: Agenda) => Open<Read>,
  count: number,
): Open<Read> & { readonly tasks: Task[]; next(): Task } {
  const { tasks } = agendaOf(count);
  let turn = 0;
  return { ...open(agendaOf(count)), tasks, next: () => tasks[(++turn * 7919) % count] };
}

function firstToDo(tasks: readonly Task[]): Task[] {
  return tasks
    .filter(({ status }) => status === 'todo')
    .sort(byDue)
    .slice(0, TOP);
}

export const rowEnters: ViewScenario = {
  title: `Top ${TOP} by due date, filtered; a row enters`,
  atLeast: 3,
  start(viewer, count) {
    const { write, read, tasks, next } = play(viewer.top, count);
    let top = firstToDo(tasks);
    return () => {
      let task = next();
      while (task.status !== 'todo') task = next();
      const due = (task.due = top[0].due - 1);
      top = [task, ...top.filter((other) => other !== task)].slice(0, TOP);
      return lap(
        () => (write(task._id, { due }), read()),
        (rows) => assert.equal(rows.map(idOf).join(), top.map(idOf).join()),
      );
    };
  },
};

export const unrelatedEdit: ViewScenario = {
  title: `Top ${TOP} by due date, filtered; an unrelated edit`,
  atLeast: 1,
  start(viewer, count) {
    const { write, read, tasks, next } = play(viewer.top, count);
    const top = firstToDo(tasks);
    let turn = 0;
    return () => {
      let task = next();
      while (top.includes(task)) task = next();
      const title = `Edit ${turn++}`;
      return lap(
        () => (write(task._id, { title }), read()),
        (rows) => assert.equal(rows.map(idOf).join(), top.map(idOf).join()),
      );
    };
  },
};

export const dateChanges: ViewScenario = {
  title: 'All rows sorted; a date changes',
  atLeast: 10,
  start(viewer, count) {
    const { write, read, tasks, next } = play(viewer.sorted, count);
    const order = [...tasks].sort(byDue);
    let turn = 0;
    return () => {
      const task = next();
      order.splice(order.indexOf(task), 1);
      const position = 1 + ((++turn * 104_729) % (count - 2));
      const due = (task.due = (order[position - 1].due + order[position].due) / 2);
      order.splice(position, 0, task);
      const probes = [0, position - 1, position, position + 1, count - 1];
      return lap(
        () => (write(task._id, { due }), read()),
        (rows) => assert.ok(rows.length === count && probes.every((index) => idOf(rows[index]) === order[index]._id)),
      );
    };
  },
};

export const statusChanges: ViewScenario = {
  title: 'Count by status; a status changes',
  atLeast: 4,
  start(viewer, count) {
    const { write, read, tasks, next } = play(viewer.counts, count);
    const counts = STATUSES.map((status) => tasks.filter((task) => task.status === status).length);
    return () => {
      const task = next();
      const from = STATUSES.indexOf(task.status);
      const to = (from + 1) % STATUSES.length;
      const status = (task.status = STATUSES[to]);
      counts[from]--;
      counts[to]++;
      return lap(
        () => (write(task._id, { status }), STATUSES.map((each) => read(each))),
        (shown) => assert.equal(shown.join(), counts.join()),
      );
    };
  },
};

export const reassignment: ViewScenario = {
  title: `Tasks of each of ${USER_COUNT} users; one is reassigned, and both lists are read`,
  atLeast: 1.5,
  start(viewer, count) {
    const { write, read, tasks, next } = play(viewer.byUser, count);
    const sizes = new Map<string, number>();
    const resize = (user: string, by: number): unknown => sizes.set(user, (sizes.get(user) ?? 0) + by);
    for (const { assignee } of tasks) resize(assignee, 1);
    for (const user of sizes.keys()) read(user);
    return () => {
      const task = next();
      const from = task.assignee;
      const assignee = (task.assignee = `u${(Number(from.slice(1)) + 37) % USER_COUNT}`);
      resize(from, -1);
      resize(assignee, 1);
      const isRight = (rows: readonly Listed[], user: string): boolean =>
        rows.length === sizes.get(user) && rows.some((row) => idOf(row) === task._id) === (user === assignee);
      return lap(
        () => (write(task._id, { assignee }), [read(from), read(assignee)]),
        ([left, joined]) => assert.ok(isRight(left, from) && isRight(joined, assignee)),
      );
    };
  },
};
