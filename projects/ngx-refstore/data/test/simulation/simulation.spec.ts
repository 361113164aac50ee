import { runHistory } from './run-history.fixture';

// HISTORIES=20000 runs more of them, and SEED=17 runs just that one.
const { SEED, HISTORIES = '1000' } = process.env;
const seeds = SEED ? [Number(SEED)] : Array.from({ length: Number(HISTORIES) }, (_, index) => index + 1);

/** Each must come up in one history of a hundred, or the checks that concern it would prove little. */
const SITUATIONS = [
  'a read shares a request',
  'a request is aborted',
  'a cached record answers a lookup',
  'a late read loses to a read',
  'a late read loses to a mutation',
  'a late read loses to a set',
  'a late read meets a deletion by a mutation',
  'a late read meets a deletion by a set',
  'a late mutation loses to a mutation',
  'a late mutation meets a deletion by a mutation',
  'a late mutation meets a deletion by a set',
  'a late guess loses to a mutation',
  'a late guess meets a deletion by a mutation',
  'a late guess meets a deletion by a set',
  'a created task joins a list',
  'a task moves between lists',
  'an outdated request is answered',
  'an answer comes after a reset',
  'a guess joins a list',
  'a real task takes the place of a guess',
  'one of several guesses fails',
  'a response fails its schema',
  'a reload follows an error',
  'a reader of a deleted record asks again',
  'a response is collected',
  'a record is collected',
];

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }));
afterEach(() => jest.useRealTimers());

it(
  `the cache keeps its promises through ${seeds.length} random histories`,
  async () => {
    const reached = new Map(SITUATIONS.map((situation) => [situation, new Set<number>()]));
    for (const seed of seeds) await runHistory(seed, (situation) => reached.get(situation)!.add(seed));
    // A short run may miss some by chance.
    const enough = seeds.length < 1000 ? 0 : seeds.length / 100;
    expect(SITUATIONS.filter((situation) => reached.get(situation)!.size < enough)).toEqual([]);
  },
  10_000 + seeds.length * 200,
);
