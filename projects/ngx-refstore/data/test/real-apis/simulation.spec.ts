import { runHistory } from './run-history.fixture';

// HISTORIES=20000 runs more of them, and SEED=17 runs just that one.
const { SEED, HISTORIES = '1000' } = process.env;
const seeds = SEED ? [Number(SEED)] : Array.from({ length: Number(HISTORIES) }, (_, index) => index + 1);

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }));
afterEach(() => jest.useRealTimers());

it(
  `what is on show is what the server has, through ${seeds.length} histories with random backends`,
  async () => {
    for (const seed of seeds) await expect(runHistory(seed)).resolves.toBeUndefined();
  },
  10_000 + seeds.length * 200,
);
