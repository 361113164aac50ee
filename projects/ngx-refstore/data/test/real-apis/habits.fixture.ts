import type { Random } from '../simulation/random.fixture';

/** How one backend does things. Each history draws its own. */
export function drawHabits(random: Random) {
  const paging = random.pick(['none', 'none', 'number', 'number', 'offset', 'offset', 'cursor'] as const);
  const wrapping = random.pick(paging === 'cursor' ? WRAPPINGS.slice(2) : WRAPPINGS);
  return {
    paging,
    wrapping,
    names: random.pick(SPELLINGS),
    /** It pages unasked. Only a server whose answers show that may. */
    defaultSize: paging !== 'none' && wrapping !== 'bare' && random.chance(0.6) ? random.pick([2, 3, 5]) : undefined,
    isPastTheEnd404: random.chance(0.5),
    isNewestFirst: random.chance(0.5),
    wrapsRecords: random.chance(0.4),
    emptyListIsNull: wrapping === 'envelope' && random.chance(0.4),
    omitsEmpty: random.chance(0.4),
    listsOmitBody: random.chance(0.5),
    /** A slug is the id, and changes with the title. */
    hasSlugs: random.chance(0.25),
    hasTrash: random.chance(0.3),
    createAnswer: random.pick(['full', 'full', 'full', 'id', 'location', 'bare id', 'nothing', 'status'] as const),
    updateAnswer: random.pick(['full', 'full', 'terse', 'nothing', 'status', 'text'] as const),
    deleteAnswer: random.pick(['nothing', 'record', 'status'] as const),
    /** It stores titles without their padding. */
    trims: random.chance(0.3),
    refusalRate: random.pick([0, 0.1, 0.3]),
    lossRate: random.pick([0, 0, 0.15]),
    // These are the app's.
    isOptimistic: random.chance(0.6),
    hasClass: random.chance(0.7),
    hasNextPage: random.chance(0.5),
  };
}

export type Habits = ReturnType<typeof drawHabits>;

/** `envelope` has a count that the app does not declare. `hidden` has one too, which the app throws away in `process`. */
const WRAPPINGS = ['bare', 'hidden', 'envelope', 'total', 'total'] as const;

const SPELLINGS = [
  { page: 'page', size: 'page_size', offset: 'offset', limit: 'limit', sort: 'ordering', search: 'search' },
  { page: '_page', size: '_limit', offset: '_start', limit: '_limit', sort: '_sort', search: 'q' },
  {
    page: 'page[number]',
    size: 'page[size]',
    offset: 'page[offset]',
    limit: 'page[limit]',
    sort: 'sort',
    search: 'filter[q]',
  },
  { page: 'page', size: 'per_page', offset: '$skip', limit: '$top', sort: '$orderby', search: 'text' },
  // A dialect that nobody knows.
  { page: 'p', size: 'n', offset: 'skip', limit: 'max', sort: 's', search: 'find' },
];
