import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import type { Results } from '../report/results';
import type { Scenario } from '../scenarios';
import type { Options } from './options';
import { type Player, stepsOf, takesPart } from './play';
import { Tab } from './tab';

/** Turns to record under `--profile`, for each one that is otherwise timed: a short lap yields few samples. */
const PROFILED_TURNS = 3;

/** Plays every scenario once, in new pages, and adds the samples to the results. */
export async function sit(
  browser: Browser,
  origin: string,
  scripts: ReadonlyMap<string, string>,
  options: Options,
  results: Results,
): Promise<void> {
  const players = await Promise.all(
    Array.from(scripts, async ([id, script]): Promise<Player> => {
      const tab = await Tab.open(browser, origin, id);
      await tab.load();
      return { tab, script, profile: (results.contestants[id] = await tab.profile()) };
    }),
  );
  for (const scenario of options.scenarios) {
    const began = performance.now();
    const field = players.filter((player) => takesPart(player, scenario));
    try {
      if (options.mode === 'quick') await check(scenario, field);
      else if (options.mode === 'profile') await profile(scenario, field, options.out);
      else await measure(scenario, field, results);
    } catch (cause) {
      throw new Error(`${scenario.id}, ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
    console.log(
      `  ${scenario.id}: ${field.length} pages right, in ${((performance.now() - began) / 1000).toFixed(1)} s`,
    );
  }
  await Promise.all(players.map(({ tab }) => tab.close()));
}

/** No time is kept, so the pages can play side by side. */
async function check(scenario: Scenario, players: readonly Player[]): Promise<void> {
  const { prepare, turn } = stepsOf(scenario, true);
  await Promise.all(players.map((player) => prepare(player).then(() => turn(player))));
}

async function profile(scenario: Scenario, players: readonly Player[], out: string): Promise<void> {
  const { prepare, turns, turn } = stepsOf(scenario, false);
  mkdirSync(out, { recursive: true });
  for (const player of players) {
    await prepare(player);
    const { tab, script } = player;
    const recording = await tab.record(async () => {
      // A profile ends with its page, so that of start-up is of one load.
      if (scenario.kind === 'start-up') await tab.load(100);
      else for (let count = 0; count < turns * PROFILED_TURNS; count++) await turn(player);
    });
    writeFileSync(join(out, `${scenario.id}.${tab.id}.cpuprofile`), recording);
    writeFileSync(join(out, `${tab.id}.js`), script);
  }
}

/** The pages take turns, and each round starts with another, so that a slow spell of the machine falls on all alike. */
async function measure(scenario: Scenario, players: readonly Player[], results: Results): Promise<void> {
  const { prepare, turns, turn } = stepsOf(scenario, false);
  const samples = players.map((): number[][] => []);
  await Promise.all(players.map(prepare));
  for (let round = 0; round < turns; round++) {
    const first = Math.floor((round * players.length) / turns);
    for (let place = 0; place < players.length; place++) {
      const index = (first + place) % players.length;
      samples[index].push(...(await turn(players[index])));
    }
  }
  scenario.measures.forEach(({ id }, column) => {
    const byContestant = (results.samples[id] ??= {});
    players.forEach(({ tab }, index) => (byContestant[tab.id] ??= []).push(samples[index].map((row) => row[column])));
  });
}
