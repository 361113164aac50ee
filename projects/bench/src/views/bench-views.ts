import assert from 'node:assert/strict';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, remark, verdict } from '../harness/report';
import type { Suite } from '../harness/suite';
import { USER_COUNT } from '../payload';
import { type Agenda, agendaOf, type Open, type Task, TOP, type Viewer } from './agenda';
import { cache, sortedOf, store, storeOf, topOf } from './refstore';
import { tanstackDb } from './tanstack-db';
import { tinybase } from './tinybase';
import {
  dateChanges,
  reassignment,
  rowEnters,
  statusChanges,
  unrelatedEdit,
  type ViewScenario,
} from './view-scenarios';

const COUNTS = [10_000, 100_000];
const SCENARIOS = [rowEnters, unrelatedEdit, dateChanges, statusChanges, reassignment];

export const suite: Suite = {
  title: `Views: tasks that each point at one of ${USER_COUNT} users`,
  scenarios: [
    ...SCENARIOS.flatMap((scenario) => COUNTS.map((count) => () => benchPeers(scenario, count))),
    ...SCENARIOS.map((scenario) => () => benchOurs(scenario)),
    ...COUNTS.flatMap((count) => [() => benchOpening(count), () => benchList(count)]),
  ],
};

async function run(title: string, entrants: readonly Entrant[], laps: number, collect = false): Promise<number[]> {
  const times = await race(entrants, { laps, collect });
  figures(
    title,
    entrants.map(({ name }) => name),
    times.map(milliseconds),
  );
  return times;
}

function entrant(scenario: ViewScenario, viewer: Viewer, count: number, name = viewer.name): Entrant {
  const prepare = scenario.start(viewer, count);
  // The first read builds the view, which must not use up the time for warming up.
  const first = prepare();
  first.check(first.run());
  return { name, prepare };
}

async function benchPeers(scenario: ViewScenario, count: number): Promise<void> {
  const entrants = [store, tinybase, tanstackDb].map((viewer) => entrant(scenario, viewer, count));
  const laps = scenario === dateChanges ? 3 : 25;
  const [ours, ...peers] = await run(`${scenario.title} (${count} tasks)`, entrants, laps);
  verdict('times as fast as the faster peer', Math.min(...peers) / ours, scenario);
}

/** What a view adds to a write is the difference to the same writes with the view left unread. */
async function benchOurs(scenario: ViewScenario): Promise<void> {
  const [few, many] = COUNTS;
  const entrants = [
    entrant(scenario, store, few),
    entrant(scenario, cache, few),
    unread(scenario, store, few),
    unread(scenario, cache, few),
    entrant(scenario, store, many, `a store, ${many} tasks`),
    entrant(scenario, cache, many, `the cache, ${many} tasks`),
  ];
  const [onStore, onCache, storeAlone, cacheAlone, ...large] = await run(scenario.title, entrants, 100);
  const added = (onCache - cacheAlone) / (onStore - storeAlone);
  verdict('times as much added to a write of the cache as to one of a store', added, { atMost: 1 });
  for (const [what, growth] of [
    ['a store', large[0] / onStore],
    ['the cache', large[1] / onCache],
  ] as const) {
    if (scenario === dateChanges) remark(`times as long with 10 times the tasks, ${what}`, growth);
    else verdict(`times as long with 10 times the tasks, ${what}`, growth, { atMost: 2 });
  }
}

/** The scenario's writes, with reads that do nothing. There is then no result to check. */
function unread(scenario: ViewScenario, viewer: Viewer, count: number): Entrant {
  const mute =
    <Read>(open: (agenda: Agenda) => Open<Read>, read: Read): typeof open =>
    (agenda) => ({ write: open(agenda).write, read });
  const muted: Viewer = {
    name: `${viewer.name}, no view`,
    top: mute(viewer.top, () => []),
    sorted: mute(viewer.sorted, () => []),
    counts: mute(viewer.counts, () => 0),
    byUser: mute(viewer.byUser, () => []),
  };
  const prepare = scenario.start(muted, count);
  return { name: muted.name, prepare: () => lap(prepare().run, () => undefined) };
}

/** On rows that are joined already, so that both sides do just the filtering and sorting. */
async function benchOpening(count: number): Promise<void> {
  const tasks = storeOf(agendaOf(count));
  const byDue = (a: Task, b: Task): number => a.due - b.due;
  const views = [
    {
      title: `the top ${TOP}`,
      open: topOf,
      plain: () =>
        tasks
          .entitiesWithRefs()
          .filter((task) => task.status === 'todo')
          .sort(byDue)
          .slice(0, TOP),
    },
    { title: 'all rows sorted', open: sortedOf, plain: () => tasks.entitiesWithRefs().slice().sort(byDue) },
  ];
  for (const { title, open, plain } of views) {
    const expected = plain();
    const check = (rows: readonly Task[]): void => assert.ok(expected.every((row, index) => row === rows[index]));
    const entrants = [
      { name: 'selectRows', prepare: () => lap(() => open(tasks)(), check) },
      { name: 'filter and sort', prepare: () => lap(plain, check) },
    ];
    const [ours, theirs] = await run(`Open a view of ${title} (${count} tasks)`, entrants, 2, true);
    verdict('times as long as filter and sort', ours / theirs, { atMost: 2 });
  }
}

async function benchList(count: number): Promise<void> {
  // Each lap's set-up takes back what the last one did, so that the list keeps its length.
  const entrants = (['edit', 'add', 'remove'] as const).map((name): Entrant => {
    const tasks = storeOf(agendaOf(count));
    let extra = { ...tasks.entities()[0], _id: 'extra' };
    let turn = 0;
    return {
      name,
      prepare() {
        const index = (++turn * 7919) % count;
        const [afterId, title] = [`t${index}`, `Edit ${turn}`];
        tasks.remove(extra._id);
        extra = { ...extra, _id: `extra ${turn}` };
        if (name === 'remove') tasks.add(extra, { afterId });
        tasks.entitiesWithRefs();
        const write = {
          edit: () => tasks.update(afterId, { title }),
          add: () => tasks.add(extra, { afterId }),
          remove: () => tasks.remove(extra._id),
        }[name];
        return lap(
          () => (write(), tasks.entitiesWithRefs()),
          (rows) => {
            assert.equal(rows.length, count + Number(name === 'add'));
            assert.equal(rows[index].title === title, name === 'edit');
            assert.equal(rows[index + 1]?._id === extra._id, name === 'add');
          },
        );
      },
    };
  });
  const [edit, ...others] = await run(`One write, and a read of the joined list (${count} tasks)`, entrants, 25);
  verdict('times as long to add or remove as to edit', Math.max(...others) / edit, { atMost: 3 });
}
