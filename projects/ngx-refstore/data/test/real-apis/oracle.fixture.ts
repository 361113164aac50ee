import { type Page, type Reader, rowsOf } from './app.fixture';
import type { Post } from './model-server.fixture';
import type { World } from './world.fixture';

const FIELDS = ['id', 'slug', 'title', 'state', 'note', 'body', 'rank', 'likes'] as const;

/** Compares a binding with what the server would answer now, and says how they differ. */
export function complaintAbout(world: World, reader: Reader): string | undefined {
  const { endpoint, params, ref } = reader;
  const { server, app } = world;
  if (ref.isLoading()) return 'is still loading';
  if (endpoint === app.Posts.get) return aboutRecord(world, reader);

  // That `rank` is no equality shows only in an answer with a row of another rank.
  const last = world.network.witness.rowsAt(endpoint.url(params));
  if ('rank' in params && last.every(({ rank }) => rank === params['rank'])) return undefined;

  const url = new URL(endpoint.url(params), 'http://127.0.0.1');
  const { status, body } = server.handle('GET', url.href);
  const [value, expected] = [ref.value(), rowsOf(status === 200 ? body : undefined)];
  if (status === 404) return ref.error() || !rowsOf(value).length ? undefined : 'shows rows of a page that is gone';
  if (ref.error()) return `shows the error ${ref.error()?.message}`;

  const rows = rowsOf(value);
  if (endpoint === app.Feed.getList) {
    const all = server.query(url.searchParams).map((row) => server.json(row, true) as Post);
    if (ref.hasMore && !ref.hasMore() && rows.length < all.length) return 'says that it has no more';
    expected.splice(0, Infinity, ...all.slice(0, Math.max(rows.length, expected.length)));
  }
  const { names } = world.habits;
  const hasOrder =
    endpoint === app.Feed.getList ||
    [names.sort, names.page, names.size, names.offset, names.limit, 'cursor'].some((name) => name in params);
  const fields = FIELDS.filter((field) => field !== 'body' || !world.habits.listsOmitBody);
  const [shown, wanted] = [rows, expected].map((each) => each.map((row) => textOf(world, row, fields)));
  if (!hasOrder) for (const each of [shown, wanted]) each.sort();
  if (shown.join() !== wanted.join())
    return `shows\n  ${shown.join('\n  ')}\nbut the server has\n  ${wanted.join('\n  ')}`;
  const [count, trueCount] = [(value as Page).count, (body as Page).count];
  return Array.isArray(value) || count === trueCount ? undefined : `counts ${count}, not ${trueCount}`;
}

function aboutRecord(world: World, reader: Reader) {
  const { server } = world;
  const row = server.live.find(({ id }) => id === world.subjects.get(reader));
  const value = reader.ref.value() as Post | undefined;
  // The trash may have shown that it is still there.
  if (!row) return value && !server.habits.hasTrash ? 'shows a record that is gone' : undefined;
  if (!value) return `shows ${reader.ref.error()?.message}`;
  // With no class, an endpoint that has so far left a field out for being empty looks like one that has no such field.
  const { hasClass, omitsEmpty, listsOmitBody } = server.habits;
  const fields = FIELDS.filter(
    (field) => field !== 'body' || field in value || hasClass || !omitsEmpty || !listsOmitBody,
  );
  const [shown, wanted] = [value, server.json(row) as Post].map((each) => textOf(world, each, fields));
  return shown === wanted ? undefined : `shows ${shown}, but the server has ${wanted}`;
}

function textOf({ habits, network }: World, row: Post | undefined, fields: readonly (keyof Post)[]) {
  const isSkipped = (field: string) =>
    (field === 'slug' && !habits.hasSlugs) || network.witness.mayBeEmptied(row?.id, field);
  return fields.map((field) => (isSkipped(field) ? '' : (row?.[field] ?? ''))).join('|');
}
