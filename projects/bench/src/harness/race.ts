import { collectYoung } from './heap';
import { median } from './statistics';

/** One contestant's part in a scenario. Only `run` is timed. */
export interface Lap {
  run(): unknown;
  /** Throws if what `run` gave is wrong. */
  check(result: unknown): void;
}

export interface Entrant {
  readonly name: string;
  /** Sets up the next lap. */
  prepare(): Lap;
}

export interface RaceOptions {
  rounds?: number;
  /** Laps that a contestant runs in a row, in each round. */
  laps?: number;
  /** Empties the young generation before each lap, so that a lap pays for its own garbage and not for its set-up's. */
  collect?: boolean;
}

export function lap<R>(run: () => R, check: (result: Awaited<R>) => void): Lap {
  return { run, check };
}

const WARM_UP_MS = 1000;

/**
 * Gives each entrant's median time per lap, in milliseconds. Each warms up for the same time. Then they take turns,
 * and each round starts with another, so that a slow spell of the machine or another's garbage falls on all alike.
 */
export async function race(entrants: readonly Entrant[], options: RaceOptions): Promise<number[]> {
  const { rounds = 20, laps = 1, collect = false } = options;
  for (const entrant of entrants) {
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await timeLap(entrant, collect);
  }
  const times = entrants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const index = (round + turn) % entrants.length;
      for (let count = 0; count < laps; count++) times[index].push(await timeLap(entrants[index], collect));
    }
  }
  return times.map(median);
}

async function timeLap(entrant: Entrant, collect: boolean): Promise<number> {
  const { run, check } = entrant.prepare();
  if (collect) collectYoung();
  const start = performance.now();
  let result = run();
  if (result instanceof Promise) result = await result;
  const time = performance.now() - start;
  check(result);
  return time;
}
