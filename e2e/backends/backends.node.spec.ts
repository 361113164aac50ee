import { openScreen, type Screen } from './screen.fixture';
import {
  type Api,
  djangoCursor,
  djangoNumbered,
  djangoOffset,
  djangoUnpaged,
  jsonNumbered,
  jsonOffset,
  type Params,
} from './apis.fixture';
import { dice, type Field } from './posts.fixture';
import { type Server, startDjango, startJsonServer } from './servers.fixture';

const SEEDS = Number(process.env['SEEDS'] ?? 2);
const FIELDS: Field[] = ['title', 'body', 'status', 'author', 'rank'];
const servers: Partial<Record<Api['server'], Server>> = {};
const opened: Screen[] = [];
let screen: Screen;

beforeAll(async () => {
  servers.json = await startJsonServer();
  servers.django = await startDjango();
});
afterEach(() => opened.splice(0).forEach(({ destroy }) => destroy()));
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

async function open(api: Api, posts: object[], options?: object) {
  const server = servers[api.server]!;
  await server.reset(posts);
  screen = await openScreen(api, server.origin, options);
  opened.push(screen);
}

/** One to three writes at once. */
async function burst({ below, pick, fields }: ReturnType<typeof dice>) {
  const ids = await screen.ids();
  const write = () => {
    const [kind, id, field] = [below(8), pick(ids), pick(FIELDS)];
    if (kind < 2 || !ids.length) return screen.create(fields());
    if (kind < 4) return screen.remove(ids.splice(ids.indexOf(id), 1)[0]);
    return kind < 5 ? screen.put(id, fields()) : screen.patch(id, { [field]: fields()[field] });
  };
  await Promise.all(Array.from({ length: 1 + below(3) }, write));
}

describe.each([djangoUnpaged, djangoNumbered, djangoOffset, djangoCursor, jsonNumbered, jsonOffset])('$name', (api) => {
  const runs = Array.from({ length: SEEDS }, (_, index) => ({ seed: index + 1, optimistic: index % 2 === 1 }));

  it.each(runs)('shows what the server has (seed $seed, optimistic: $optimistic)', async ({ seed, optimistic }) => {
    const random = dice(seed);
    await open(api, random.posts(9), { optimistic });
    api.lists.forEach(screen.showList);
    [1, 6].forEach(screen.showRecord);
    await screen.compare();
    for (let round = 0; round < 10; round++) {
      await burst(random);
      await screen.compare();
    }
  });

  if (!api.growing) return;
  const { field, lists } = api.growing;

  it.each(runs)('skips no row of a list that grows (seed $seed, optimistic: $optimistic)', async (run) => {
    const random = dice(run.seed);
    await open(api, random.posts(16), { optimistic: run.optimistic, paginationField: field });
    const loaders = lists.map(screen.showGrowing);
    await screen.compare();
    for (let round = 0; round < 10; round++) {
      // A page may be asked for while the refetch is still on its way.
      await burst(random);
      if (random.below(2)) await screen.settle();
      await random.pick(loaders)();
      await screen.compare();
    }
  });
});

it('has an OpenAPI description of the Django API', async () => {
  const { paths } = (await (await fetch(`${servers.django!.origin}/schema/`)).json()) as { paths: object };
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/number/posts/', '/cursor/posts/{id}/']));
});

describe('read requests, beside fetching all that is on show after each write', () => {
  // Of ten writes, one at a time: a create, a delete, six edits of a plain field, and two of one that a list goes by.
  const WORKLOAD = ['body', 'create', 'body', 'listed', 'body', 'body', 'delete', 'body', 'listed', 'body'];
  const WRITES = 40;
  const table = [['Screen', 'Reads', 'Refetch all', 'Share']];

  afterAll(() => {
    const lines = table.map(([name, ...cells]) => name.padEnd(32) + cells.map((cell) => cell.padStart(13)).join(''));
    process.stdout.write(`\n${lines.join('\n')}\n\n`);
  });

  /** Shows the lists and one record of 30, and gives the reads as a share of those of refetching. */
  async function measure(name: string, api: Api, lists: Params[]) {
    const { posts, pick, fields } = dice(1);
    await open(api, posts(30));
    lists.forEach(screen.showList);
    screen.showRecord(1);
    await screen.compare();
    screen.traffic.reads = 0;
    for (let index = 0; index < WRITES; index++) {
      const kind = WORKLOAD[index % WORKLOAD.length];
      const ids = await screen.ids();
      const field = kind === 'body' ? kind : pick<Field>(['status', 'rank', 'title', 'author']);
      if (kind === 'create') await screen.create(fields());
      else if (kind === 'delete') await screen.remove(pick(ids.filter((id) => id !== 1)));
      else await screen.patch(pick(ids), { [field]: fields()[field] });
      await screen.settle();
    }
    await screen.compare();
    const [{ reads }, naive] = [screen.traffic, WRITES * (lists.length + 1)];
    table.push([`${name}: ${api.name}`, `${reads}`, `${naive}`, `${Math.round((100 * reads) / naive)}%`]);
    return reads / naive;
  }

  it.each([djangoUnpaged, jsonNumbered])('sends none for lists that are certain: $name', async (api) => {
    expect(await measure('certain', api, [{}, { status: 'open' }, { status: 'done', author: 1 }])).toBe(0);
  });

  // A page of a table, a filtered and sorted list, a filtered one, and a search.
  it.each<Api>([
    {
      ...djangoNumbered,
      lists: [{ page: 2 }, { status: 'open', ordering: '-rank' }, { author: 1 }, { search: 'tea' }],
    },
    {
      ...jsonNumbered,
      lists: [{ _page: 2, _limit: 4 }, { status: 'open', _sort: 'rank', _order: 'desc' }, { author: 1 }, { q: 'tea' }],
    },
  ])('sends at most half on a mixed screen: $name', async (api) => {
    expect(await measure('mixed', api, api.lists)).toBeLessThanOrEqual(0.5);
  });
});
