import type { Profile } from '../protocol';

export interface Results {
  /** The date, the machine and the versions, by their labels. */
  readonly setting: Readonly<Record<string, string>>;
  readonly contestants: Record<string, Profile>;
  /** By measure, then by contestant, then by sitting. */
  readonly samples: Record<string, Record<string, number[][]>>;
}

export function parseResults(text: string, file: string): Results {
  const problem = `${file} is not the results.json of a run`;
  let parsed: Partial<Results> | null;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Error(`${problem}: it is not JSON.`, { cause });
  }
  const { setting, contestants, samples } = parsed ?? {};
  if (!setting || !contestants || !samples) throw new Error(`${problem}: it lacks setting, contestants or samples.`);
  for (const [measure, byContestant] of Object.entries(samples)) {
    const sound = byContestant && Object.values(byContestant).every(listOf(listOf(Number.isFinite)));
    if (!sound) throw new Error(`${problem}: the samples of "${measure}" are not lists of numbers.`);
  }
  return { setting, contestants, samples };
}

function listOf(fits: (item: unknown) => boolean): (value: unknown) => boolean {
  return (value) => Array.isArray(value) && value.length > 0 && value.every(fits);
}
