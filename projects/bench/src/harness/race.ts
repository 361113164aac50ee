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
}

export function lap<R>(run: () => R, check: (result: Awaited<R>) => void): Lap {
  return { run, check };
}

/**
 * Gives each entrant's median time per lap, in milliseconds. Entrants take turns, and each round starts with another,
 * so that a slow spell of the machine or another's garbage falls on all alike. The first quarter is warm-up.
 */
export async function race(entrants: readonly Entrant[], { rounds = 20, laps = 1 }: RaceOptions): Promise<number[]> {
  const times = entrants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const index = (round + turn) % entrants.length;
      for (let count = 0; count < laps; count++) {
        const { run, check } = entrants[index].prepare();
        const start = performance.now();
        let result = run();
        if (result instanceof Promise) result = await result;
        const time = performance.now() - start;
        check(result);
        if (round >= rounds / 4) times[index].push(time);
      }
    }
  }
  return times.map(median);
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
