export type Params = Record<string, string | number>;

/** One way to serve posts, and the lists that are shown of it. */
export interface Api {
  readonly name: string;
  readonly server: 'django' | 'json';
  readonly list: string;
  /** The same records with no pages. */
  readonly unpaged: string;
  readonly envelope?: { list: string; total?: string };
  readonly lists: Params[];
  readonly growing?: { field: string; lists: Params[] };
}

const djangoLists: Params[] = [
  {},
  { status: 'open' },
  { status: 'done', author: 1 },
  { search: 'tea' },
  { rank__gte: 50 },
  { title__icontains: 'milk' },
  { ordering: 'title' },
  { status: 'open', ordering: '-rank,id' },
];
const djangoFeeds: Params[] = [{}, { status: 'open' }, { search: 'tea' }, { ordering: 'title' }];
const django = (paginator: string) =>
  ({
    name: `Django, ${paginator}`,
    server: 'django',
    list: `/${paginator}/posts/`,
    unpaged: '/unpaged/posts/',
  }) as const;
const counted = { list: 'results', total: 'count' };

const json = { server: 'json', list: '/posts', unpaged: '/posts' } as const;
const jsonFeeds: Params[] = [{ _limit: 4 }, { _limit: 3, status: 'open' }, { _limit: 4, _sort: 'title' }];

export const djangoUnpaged: Api = { ...django('unpaged'), lists: djangoLists };
export const djangoNumbered: Api = {
  ...django('number'),
  envelope: counted,
  lists: [...djangoLists, { page: 2 }, { page: 2, ordering: '-rank,id' }],
  growing: { field: 'page', lists: djangoFeeds },
};
export const djangoOffset: Api = {
  ...django('offset'),
  envelope: counted,
  lists: [...djangoLists, { limit: 50 }, { limit: 3, offset: 3 }, { limit: 2, ordering: 'title' }],
  growing: { field: 'offset', lists: djangoFeeds },
};
export const djangoCursor: Api = {
  ...django('cursor'),
  envelope: { list: 'results' },
  lists: djangoLists,
  growing: { field: 'cursor', lists: djangoFeeds },
};
export const jsonNumbered: Api = {
  ...json,
  name: 'json-server, _page',
  lists: [
    {},
    { status: 'open' },
    { status: 'done', author: 1 },
    { q: 'tea' },
    { title_like: 'milk' },
    { rank_gte: 50 },
    { _sort: 'rank', _order: 'desc' },
    { _page: 1 },
    { _page: 2, _limit: 3 },
    { _page: 1, _limit: 3, _sort: 'title', status: 'open' },
  ],
  growing: { field: '_page', lists: jsonFeeds },
};
export const jsonOffset: Api = {
  ...json,
  name: 'json-server, _start',
  lists: [{ _start: 0, _end: 4 }, { _start: 2, _end: 6, _sort: 'rank' }, { _limit: 30 }, { _start: 3, _limit: 3 }],
  growing: { field: '_start', lists: jsonFeeds },
};
