import type { Suite } from '../harness/suite';
import { benchCreates, benchPatches } from './guesses';
import { benchCreatesInARow, benchHungRequest } from './held-memory';
import { benchOtherLists } from './other-lists';
import { benchAll, benchQueries } from './queries';

export const suite: Suite = {
  title: 'The cache: whether costs follow the work',
  scenarios: [
    benchPatches,
    benchCreates,
    benchQueries,
    benchAll,
    benchCreatesInARow,
    benchHungRequest,
    benchOtherLists,
  ],
};
