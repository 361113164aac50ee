import { parseArgs } from 'node:util';
import { type Scenario, SCENARIOS } from '../scenarios';
import { contestantIds } from './build-pages';

export interface Options {
  readonly mode: 'full' | 'quick' | 'profile';
  readonly scenarios: readonly Scenario[];
  readonly contestants: readonly string[];
  readonly sittings: number;
  readonly compare?: string;
  readonly out: string;
}

const scenarioIds = SCENARIOS.map(({ id }) => id);

export const usage = (): string => `npm run bench:browser -- [options]

  --quick               One round, which checks the pages' content and reports no figures
  --profile             Writes a .cpuprofile for each scenario and contestant, from an unmangled build
  --only <a,b>          Scenarios: ${scenarioIds.join(', ')}
  --contestants <a,b>   Contestants: ${contestantIds().join(', ')}
  --sittings <n>        How often everything is measured, in new browser processes (default: 3)
  --compare <file>      The results.json of an earlier run, to show beside this one
  --out <folder>        Default: tmp/bench-browser/full, or profile
  --help`;

/** Gives nothing for `--help`. */
export function parseOptions(args: string[]): Options | undefined {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }] as const;
  const list = { type: 'string', multiple: true } as const;
  const { values } = parseArgs({
    args,
    options: {
      quick: flag,
      profile: flag,
      help: flag,
      only: list,
      contestants: list,
      sittings: text,
      compare: text,
      out: text,
    },
  });
  if (values.help) return undefined;
  if (values.quick && values.profile) throw new Error('Pass --quick or --profile, not both.');
  const mode = values.quick ? 'quick' : values.profile ? 'profile' : 'full';
  if (mode !== 'full' && (values.compare ?? values.sittings) !== undefined) {
    throw new Error(`--${mode} reports no figures, so it takes neither --compare nor --sittings.`);
  }
  const sittings = Number(values.sittings ?? (mode === 'full' ? 3 : 1));
  if (!Number.isInteger(sittings) || sittings < 1) {
    throw new Error(`--sittings takes a whole number from 1, not "${values.sittings}".`);
  }
  const only = pick('scenario', values.only, scenarioIds);
  return {
    mode,
    scenarios: SCENARIOS.filter(({ id }) => only.includes(id)),
    contestants: pick('contestant', values.contestants, contestantIds()),
    sittings,
    compare: values.compare,
    out: values.out ?? `tmp/bench-browser/${mode}`,
  };
}

function pick(kind: string, given: string[] | undefined, known: string[]): string[] {
  const names = given?.flatMap((names) => names.split(',')).map((name) => name.trim()) ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}". There are: ${known.join(', ')}.`);
  return known.filter((name) => names.includes(name));
}
