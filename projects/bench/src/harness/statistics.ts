/** Samples, grouped by the sitting that took them. Those of a sitting share a process, and so its luck. */
export type Sittings = readonly (readonly number[])[];

/** A value with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const RESAMPLES = 1000;

/** Interpolates between the two nearest values. */
export function quantile(values: readonly number[], share: number): number {
  if (!values.length) throw new Error('There are no samples.');
  const sorted = Float64Array.from(values).sort();
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function estimateMedian(sittings: Sittings): Estimate {
  return bootstrap(median(sittings.flat()), (random) => median(resample(sittings, random)));
}

/** The median of one over the median of the other. */
export function estimateRatio(above: Sittings, below: Sittings): Estimate {
  return bootstrap(
    median(above.flat()) / median(below.flat()),
    (random) => median(resample(above, random)) / median(resample(below, random)),
  );
}

/** A target is met or missed only if the whole interval says so. */
export function judge(
  { low, high }: Estimate,
  target: { atLeast: number } | { atMost: number },
): 'met' | 'missed' | 'unclear' {
  const [met, missed] =
    'atLeast' in target ? [low >= target.atLeast, high < target.atLeast] : [high <= target.atMost, low > target.atMost];
  if (met) return 'met';
  return missed ? 'missed' : 'unclear';
}

/** The generator is seeded, so that the same samples always give the same interval. */
function bootstrap(value: number, draw: (random: () => number) => number): Estimate {
  let state = 1;
  const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const draws = Array.from({ length: RESAMPLES }, () => draw(random));
  return { value, low: quantile(draws, 0.025), high: quantile(draws, 0.975) };
}

/** Draws sittings first, and then samples within each: pooling them would hide how far sittings differ. */
function resample(sittings: Sittings, random: () => number): number[] {
  const redraw = <T>(items: readonly T[]): T[] => items.map(() => items[Math.floor(random() * items.length)]);
  return redraw(sittings).flatMap(redraw);
}
