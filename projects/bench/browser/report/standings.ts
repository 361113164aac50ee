import { type Estimate, estimateMedian, estimateRatio, judge } from '../../src/harness/statistics';
import type { Pattern, Profile } from '../protocol';
import { type Measure, SCENARIOS } from '../scenarios';
import type { Results } from './results';

export interface Standing extends Pick<Profile, 'name' | 'side'> {
  readonly id: string;
  readonly median: Estimate;
  /** For a time of ours: the fastest peer's over it. */
  readonly lead?: Lead;
  /** The same against a tuned or a live peer, if that is faster still. */
  readonly tunedLead?: Lead;
  readonly outcome?: ReturnType<typeof judge>;
  readonly earlier?: Estimate;
  /** For a time: this run's over the earlier one's. */
  readonly change?: Estimate;
}

export interface Lead extends Estimate {
  readonly over: string;
}

/** One measure in one pattern. Nothing is compared across patterns. */
export interface Table {
  readonly measure: Measure;
  readonly pattern: Pattern;
  readonly standings: readonly Standing[];
}

export const PATTERNS: Readonly<Record<Pattern, string>> = {
  list: 'The list hands each row its object',
  ids: 'Each row reads its own Signal',
  columns: 'Four sorted columns, each with its count and 50 cards',
};

const SIDES: readonly Profile['side'][] = ['ours', 'peer', 'tuned', 'live'];

export function tablesOf(results: Results, earlier?: Results): Table[] {
  return SCENARIOS.flatMap(({ measures }) => measures)
    .flatMap((measure) =>
      (['list', 'ids', 'columns'] as const).map((pattern) => ({
        measure,
        pattern,
        standings: standingsOf(measure, pattern, results, earlier),
      })),
    )
    .filter(({ standings }) => standings.length);
}

function standingsOf(measure: Measure, pattern: Pattern, results: Results, earlier?: Results): Standing[] {
  const samples = results.samples[measure.id] ?? {};
  const field = Object.keys(samples)
    .filter((id) => results.contestants[id].pattern === pattern)
    .map((id) => {
      const { name, side } = results.contestants[id];
      return { id, name, side, median: estimateMedian(samples[id]) };
    });
  const fastestFirst = [...field].sort((a, b) => a.median.value - b.median.value);
  const peer = fastestFirst.find(({ side }) => side === 'peer');
  const rival = fastestFirst.find(({ side }) => side !== 'ours');
  const timed = measure.unit === 'ms';

  return field
    .sort((a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side))
    .map((entry): Standing => {
      const own = samples[entry.id];
      const before = earlier?.samples[measure.id]?.[entry.id];
      const past = before && {
        earlier: estimateMedian(before),
        change: timed ? estimateRatio(own, before) : undefined,
      };
      if (entry.side !== 'ours') return { ...entry, ...past };
      const leadOver = (other?: Standing): Lead | undefined =>
        timed && other ? { ...estimateRatio(samples[other.id], own), over: other.name } : undefined;
      const lead = leadOver(peer);
      const { target } = measure;
      const judged = target && 'atMost' in target ? entry.median : lead;
      return {
        ...entry,
        ...past,
        lead,
        tunedLead: rival === peer ? undefined : leadOver(rival),
        outcome: target && judged && judge(judged, target),
      };
    });
}
