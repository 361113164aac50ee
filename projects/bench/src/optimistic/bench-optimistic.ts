import type { Suite } from '../harness/suite';
import { ADDS, benchBursts, EDITS, REMOVALS } from './bursts';
import { benchFirstGuess, benchOtherWrites } from './other-writes';

export const suite: Suite = {
  title: 'Optimistic writes to a store',
  scenarios: [
    ...[EDITS, ADDS, REMOVALS].flatMap((kind) => [
      () => benchBursts(kind, 'oldest first'),
      () => benchBursts(kind, 'newest first'),
    ]),
    benchOtherWrites,
    benchFirstGuess,
  ],
};
