import fc from 'fast-check';
import { estimateMedian, estimateRatio, judge, median, quantile } from './statistics';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

describe('quantiles', () => {
  it('sorts by number, and takes the mean of two middle values', () => {
    expect(median([100, 9, 10])).toBe(10);
    expect(median([4, 1, 3, 2])).toBe(2.5);
  });

  it('interpolates, and reaches both ends', () => {
    expect([0, 0.25, 1].map((share) => quantile([30, 10], share))).toEqual([10, 15, 30]);
  });

  it('refuses to make up a figure from no samples', () => {
    expect(() => estimateMedian([[]])).toThrow('no samples');
  });
});

describe('the interval of a median', () => {
  it('agrees with the exact one from order statistics', () => {
    // Of 101 samples, the 41st and the 61st bound the median at 95%.
    const { value, low, high } = estimateMedian([upTo(101)]);
    expect(value).toBe(51);
    expect(Math.abs(low - 41)).toBeLessThanOrEqual(1);
    expect(Math.abs(high - 61)).toBeLessThanOrEqual(1);
  });

  it('holds the true median in about 95 of 100 experiments', () => {
    const uniform = fc.noBias(fc.integer({ min: 0, max: 1000 }));
    const experiments = fc.sample(fc.array(uniform, { minLength: 15, maxLength: 15 }), { seed: 1, numRuns: 100 });
    const hits = experiments.map((samples) => estimateMedian([samples])).filter((e) => e.low <= 500 && 500 <= e.high);
    expect(hits.length).toBeGreaterThanOrEqual(88);
    expect(hits.length).toBeLessThan(100);
  });

  it('is wide when sittings disagree, however steady each was', () => {
    const sittings = [1, 2, 3].map((time) => Array(40).fill(time));
    expect(estimateMedian([sittings.flat()])).toEqual({ value: 2, low: 2, high: 2 });
    expect(estimateMedian(sittings)).toEqual({ value: 2, low: 1, high: 3 });
  });

  it('ignores an outlier', () => {
    expect(estimateMedian([[...Array(20).fill(5), 5000]])).toEqual({ value: 5, low: 5, high: 5 });
  });

  it('is the same each time', () => {
    const samples = [upTo(30).map(Math.sqrt), upTo(30).map(Math.log)];
    expect(estimateMedian(samples)).toEqual(estimateMedian(samples));
  });
});

describe('a ratio', () => {
  it('divides the first median by the second', () => {
    expect(estimateRatio([[6, 6]], [[2, 2]])).toEqual({ value: 3, low: 3, high: 3 });
  });

  it('carries the doubt of either side', () => {
    const [noisy, steady] = [[upTo(21)], [[11]]];
    for (const { value, low, high } of [estimateRatio(noisy, steady), estimateRatio(steady, noisy)]) {
      expect(value).toBe(1);
      expect(low).toBeLessThan(0.8);
      expect(high).toBeGreaterThan(1.2);
    }
  });
});

it.each([
  [{ atLeast: 2 }, 'met'],
  [{ atLeast: 2.5 }, 'unclear'],
  [{ atLeast: 3.5 }, 'unclear'],
  [{ atLeast: 5 }, 'missed'],
  [{ atMost: 4 }, 'met'],
  [{ atMost: 3.5 }, 'unclear'],
  [{ atMost: 1 }, 'missed'],
])('judges an interval from 2 to 4 against %j as %s', (target, outcome) => {
  expect(judge({ value: 3, low: 2, high: 4 }, target)).toBe(outcome);
});
