import { type Action, SAVE_DELAY_MS, type Scene } from './protocol';

export interface Measure {
  readonly id: string;
  readonly title: string;
  /** In every unit, less is better. */
  readonly unit: 'ms' | 'kB' | 'rows' | 'requests';
  /** `atLeast` is for the fastest peer's time over ours, and `atMost` for our own figure. */
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
}

export interface Race {
  readonly kind: 'race';
  readonly action: Action;
  readonly scene: Scene;
  /** For each contestant in each sitting: laps to discard, then turns of so many laps each. */
  readonly warmUp: number;
  readonly turns: number;
  readonly laps: number;
}

export type Scenario = { readonly id: string; readonly measures: readonly Measure[] } & (
  Race | { readonly kind: 'new-rows' | 'heap' | 'start-up' }
);

const FIRST_RENDER = { atLeast: 1 / 1.1 };
const AHEAD = { atLeast: 1 };
const FAR_AHEAD = { atLeast: 5 };

/** Compiled code still grows a little. One leaked list of 500 rows is several times this. */
const NO_GROWTH = { atMost: 100 };

type Pace = Pick<Race, 'warmUp' | 'turns' | 'laps'>;
const SHORT_LAPS: Pace = { warmUp: 8, turns: 4, laps: 3 };
const LONG_LAPS: Pace = { warmUp: 3, turns: 4, laps: 2 };
/** A first render makes much garbage, and whether a lap meets a collection decides its time. */
const UNEVEN_LAPS: Pace = { warmUp: 6, turns: 6, laps: 3 };
const DELAYED_LAPS: Pace = { warmUp: 1, turns: 4, laps: 1 };

function race(
  id: string,
  title: string,
  action: Action,
  scene: Scene,
  pace: Pace,
  target?: Measure['target'],
): Scenario {
  const measures: Measure[] = [{ id, title, unit: 'ms', target }];
  if (action === 'save') measures.push({ id: `${id}-requests`, title: `${title}: requests`, unit: 'requests' });
  return { id, kind: 'race', action, scene, ...pace, measures };
}

const BOARD: Scene = { rows: 100_000, columns: true };

const saved = `Rename a user over a ${SAVE_DELAY_MS} ms network`;

/** Neighbours with the same scene share one mounted list. */
export const SCENARIOS: readonly Scenario[] = [
  race('show-100', 'Fetch and show 100 rows', 'show', { rows: 100 }, UNEVEN_LAPS, FIRST_RENDER),
  race('floor', 'A plain Signal, with no library: the wait in every time', 'tick', { rows: 100 }, LONG_LAPS),
  {
    id: 'new-rows',
    kind: 'new-rows',
    measures: [
      { id: 'new-rows-edit', title: 'Rows of 100 with a new object after a task changes', unit: 'rows' },
      { id: 'new-rows-rename', title: 'Rows of 100 with a new object after a user changes', unit: 'rows' },
    ],
  },
  race('show-500', 'Fetch and show 500 rows', 'show', { rows: 500 }, UNEVEN_LAPS, FIRST_RENDER),
  race('refresh', 'Invalidate and resolve, 500 rows', 'refresh', { rows: 500 }, SHORT_LAPS, AHEAD),
  race(
    'show-sorted',
    'Fetch and show 500 rows, sorted',
    'show',
    { rows: 500, sorted: true },
    UNEVEN_LAPS,
    FIRST_RENDER,
  ),
  race('edit-sorted', 'Update one task, 500 rows, sorted', 'edit', { rows: 500, sorted: true }, SHORT_LAPS, AHEAD),
  race('edit-1000', 'Update one task, 1,000 rows', 'edit', { rows: 1000 }, SHORT_LAPS, AHEAD),
  race('rename-1000', 'Rename a user, 1,000 rows', 'rename', { rows: 1000 }, SHORT_LAPS, AHEAD),
  race('save-1000', `${saved}, 1,000 rows`, 'save', { rows: 1000 }, DELAYED_LAPS, AHEAD),
  race('edit-10000', 'Update one task, 10,000 rows', 'edit', { rows: 10_000 }, LONG_LAPS, AHEAD),
  race('rename-10000', 'Rename a user, 10,000 rows', 'rename', { rows: 10_000 }, LONG_LAPS, AHEAD),
  race('move-card', 'Move a card, 100,000 tasks', 'move', BOARD, SHORT_LAPS, FAR_AHEAD),
  race('edit-card', 'Edit a card, 100,000 tasks', 'retitle', BOARD, SHORT_LAPS, FAR_AHEAD),
  {
    id: 'heap',
    kind: 'heap',
    measures: [
      { id: 'heap', title: 'Heap with 500 rows, after 10 cycles of unmounting and mounting', unit: 'kB' },
      { id: 'heap-growth', title: 'Growth of the heap over those 10 cycles', unit: 'kB', target: NO_GROWTH },
    ],
  },
  {
    id: 'start-up',
    kind: 'start-up',
    measures: [
      { id: 'start-up-paint', title: 'Start-up with 100 rows: first contentful paint', unit: 'ms' },
      { id: 'start-up-main-thread', title: 'Start-up with 100 rows: main-thread time', unit: 'ms' },
      { id: 'start-up-script', title: 'The script of the page, gzipped', unit: 'kB' },
    ],
  },
];
