import type { Bench, Lap } from '../protocol';
import type { ColumnsContestant } from './columns';
import { ColumnsStage } from './columns-stage';
import { afterFrame } from './waits';

/** The entry point of a page with four columns. It takes part in races alone. */
export function start(contestant: ColumnsContestant): void {
  if (!crossOriginIsolated) throw new Error('The page is not isolated, so its clock is too coarse.');
  let stage: ColumnsStage | undefined;
  const racer: Pick<Bench, 'profile' | 'setUp' | 'laps'> = {
    profile: { name: contestant.name, side: contestant.side, pattern: 'columns' },
    async setUp({ rows }) {
      if (rows === stage?.rows) return;
      stage?.app.destroy();
      stage = await ColumnsStage.create(contestant, rows);
    },
    async laps(action, count) {
      const laps: Lap[] = [];
      while (stage && laps.length < count) laps.push(await stage.lap(action));
      // Or this page would paint during another's turn.
      await afterFrame();
      return laps;
    },
  };
  Object.assign(window, { bench: racer });
}
