import { gzipSync } from 'node:zlib';
import type { Action, Profile } from '../protocol';
import type { Race, Scenario } from '../scenarios';
import type { Tab } from './tab';

export interface Player {
  readonly tab: Tab;
  readonly profile: Profile;
  readonly script: string;
}

/** How a scenario is played. */
export interface Steps {
  /** Brings a page to where its turns begin, warm-up included. */
  prepare(player: Player): Promise<unknown>;
  readonly turns: number;
  /** Gives samples, each with a value for every measure of the scenario, in their order. */
  turn(player: Player): Promise<number[][]>;
}

export function takesPart({ profile: { only, pattern } }: Player, scenario: Scenario): boolean {
  if (scenario.kind === 'race' && scenario.scene.columns) return pattern === 'columns';
  if (pattern === 'columns') return false;
  return !only || (scenario.kind === 'race' && only.includes(scenario.action));
}

const QUICK_ROWS = 100;
/** More than the columns show, as in a full run. */
const QUICK_CARDS = 1000;

/** A quick run does everything once, with no warm-up and a short list. */
export function stepsOf(scenario: Scenario, quick: boolean): Steps {
  switch (scenario.kind) {
    case 'race': {
      const scene = { ...scenario.scene, rows: scenario.scene.columns ? QUICK_CARDS : QUICK_ROWS };
      return race(quick ? { ...scenario, scene, warmUp: 0, turns: 1, laps: 1 } : scenario);
    }
    case 'new-rows':
      return newRows;
    case 'heap':
      return quick ? heap(QUICK_ROWS, 0, 1) : heap(500, 10, 10);
    case 'start-up':
      return startUp(quick ? 1 : 3);
  }
}

function race({ action, scene, warmUp, turns, laps }: Race): Steps {
  return {
    async prepare({ tab }) {
      await tab.call('setUp', scene);
      if (!warmUp) return;
      await tab.collectGarbage();
      await tab.call('laps', action, warmUp);
    },
    turns,
    turn: async ({ tab }) => (await tab.call('laps', action, laps)).map((lap) => [lap.milliseconds, lap.requests]),
  };
}

const newRows: Steps = {
  prepare: ({ tab }) => tab.call('setUp', { rows: 100 }),
  turns: 1,
  async turn({ tab }) {
    const count = (action: Action): Promise<number> => tab.call('countNewRows', action);
    return [[await count('edit'), await count('rename')]];
  },
};

function heap(rows: number, warmUp: number, cycles: number): Steps {
  return {
    async prepare({ tab }) {
      await tab.load(rows);
      await tab.call('cycle', warmUp);
    },
    turns: 1,
    async turn({ tab }) {
      const before = await tab.heapUsed();
      await tab.call('cycle', cycles);
      const after = await tab.heapUsed();
      return [[after / 1000, (after - before) / 1000]];
    },
  };
}

function startUp(turns: number): Steps {
  return {
    prepare: ({ tab }) => tab.unload(),
    turns,
    async turn({ tab, script }) {
      let paint = NaN;
      const busy = await tab.mainThreadTime(async () => {
        await tab.load(100);
        paint = await tab.call('firstContentfulPaint');
      });
      await tab.unload();
      return [[paint, busy, gzipSync(script).length / 1000]];
    },
  };
}
