import type { RestEndpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { type Page, type Reader, rowsOf, show } from './app.fixture';
import type { Post } from './model-server.fixture';
import type { World } from './world.fixture';

const isWrite = ({ request }: { request: { method: string } }) => request.method !== 'GET';

export function showList(world: World) {
  const { random, app, habits } = world;
  const query = { ...world.someQuery(), ...world.someSize() };
  if (habits.paging !== 'none' && random.chance(0.3)) return void open(world, app.Feed.getList, query);
  open(world, random.chance(0.8) ? app.Posts.getList : app.Hot.getList, {
    ...query,
    ...(random.chance(0.5) && world.somePage()),
  });
}

export function showRecord(world: World) {
  const post = somePost(world);
  const row = world.server.live.find((each) => world.server.keyOf(each) === keyOf(world, post));
  // A slug that has changed, with the answer still on its way, is a 404 for any client.
  if (!row || (world.habits.hasSlugs && isWriting(world))) return;
  world.subjects.set(open(world, world.app.Posts.get, { [world.app.key]: keyOf(world, post) }), row.id);
}

function open(world: World, endpoint: RestEndpoint, params: Reader['params']) {
  world.log.push(`show ${endpoint.name} ${JSON.stringify(params)}`);
  const reader = show(endpoint, params);
  world.readers.push(reader);
  return reader;
}

/** It leaves, and may come back to what the cache has kept. */
export function hide(world: World) {
  const [reader] = world.readers.splice(Math.floor(world.random.next() * world.readers.length), 1);
  if (!reader) return;
  world.log.push(`hide ${reader.endpoint.name} ${JSON.stringify(reader.params)}`);
  reader.destroy();
  if (!world.subjects.has(reader)) world.hidden.push(reader);
}

export function showAgain(world: World) {
  const reader = world.hidden.pop();
  if (reader) open(world, reader.endpoint, reader.params);
}

export function reload(world: World) {
  const reader = world.random.pick(world.readers);
  if (!reader) return;
  world.log.push(`reload ${JSON.stringify(reader.params)}`);
  reader.ref.reload();
}

export function loadMore(world: World) {
  const { habits, app, cache } = world;
  const reader = world.random.pick(world.readers.filter(({ endpoint }) => endpoint === app.Feed.getList));
  const value = reader?.ref.value();
  if (!value) return;
  world.log.push(`more ${JSON.stringify(reader.params)}`);
  if (reader.ref.loadMore) return void reader.ref.loadMore();
  // What an app does by hand.
  const { length } = rowsOf(value);
  const size = Number(reader.params[habits.names.size] ?? habits.defaultSize);
  const next = { cursor: (value as Page).next, offset: length, number: Math.floor(length / size) + 1, none: null }[
    habits.paging
  ];
  if (next)
    cache
      .fetch(app.Feed.getList.getPage as unknown as RestEndpoint, { ...reader.params, [app.paginationField!]: next })
      .catch(() => undefined);
}

export function create(world: World) {
  const { rank, ...post } = world.somePost();
  const isFull = world.habits.createAnswer === 'full';
  const title = isFull ? post.title : post.title?.trim();
  write(world, someResource(world).create, { ...post, title, ...(world.random.chance(0.5) && { rank }) });
}

export function update(world: World) {
  const fields = Object.entries(world.somePost()).filter(() => world.random.chance(0.3));
  writeTo(world, someResource(world).partialUpdate, somePost(world), Object.fromEntries(fields));
}

export function replace(world: World) {
  writeTo(world, someResource(world).update, somePost(world), world.somePost());
}

export function remove(world: World) {
  writeTo(world, someResource(world).delete, somePost(world));
}

export function like(world: World) {
  writeTo(world, world.app.Posts.like, somePost(world));
}

export function restore(world: World) {
  const post = world.random.pick(world.server.trashed);
  // Only of a deletion that the app has made can it know that this undoes one.
  if (post && !isWriting(world) && world.deleted.has(post.id)) writeTo(world, world.app.Posts.restore, post);
}

/** Somebody else writes, and the server tells. */
export function push(world: World) {
  const { server, random, app, cache, habits } = world;
  const row = random.pick(server.live);
  // Of two writes to one record that cross, nothing says which the server took last.
  if (isWriting(world)) return;
  const list = app.Posts.getList as unknown as Record<'push' | 'move', RestEndpoint>;
  const kind = row ? random.pick(['create', 'move', 'plain', 'delete']) : 'create';
  const { title, ...change } = world.somePost();
  const changed = kind === 'create' ? server.insert({ title, ...change }) : row;
  if (kind === 'move' || kind === 'plain') {
    // A push cannot empty a cached field by leaving it out.
    const isUnseen = !world.network.open.size && !cache.get(app.entity as schema.Entity, server.keyOf(row));
    const note = change.note || isUnseen || !habits.omitsEmpty ? change.note : row.note;
    server.change(row, { ...(!habits.hasSlugs && { title }), state: change.state, rank: change.rank, note });
  }
  if (kind === 'delete') server.handle('DELETE', `/posts/${server.keyOf(row)}`);
  const through = {
    create: list.push.schema,
    move: list.move.schema,
    plain: app.entity,
    delete: new schema.Invalidate(app.entity),
  }[kind]!;
  world.log.push(`push ${kind} ${JSON.stringify(server.json(changed))}`);
  void cache.set(through, server.json(changed));
}

export function serve({ network, random, habits }: World) {
  const exchange = random.pick([...network.open]);
  if (!exchange) return;
  const isRefused = isWrite(exchange) && random.chance(habits.refusalRate);
  network.serve(exchange, isRefused ? { status: 422, body: { title: ['is taken'] } } : undefined);
}

export function deliver(world: World) {
  const { network, random, habits } = world;
  const exchange = random.pick([...network.open]);
  if (!exchange) return;
  // An id that changed with nobody told is lost to any client.
  const mayBeLost = isWrite(exchange) && !(habits.hasSlugs && /PATCH|PUT/.test(exchange.request.method));
  const isLost = mayBeLost && random.chance(habits.lossRate);
  if (isLost && random.chance(0.3)) network.serve(exchange, { status: 0 });
  network.deliver(exchange, isLost);
}

export function wait(world: World) {
  const time = world.random.pick([400, 1000, 6000]);
  world.log.push(`wait ${time}`);
  jest.advanceTimersByTime(time);
}

function isWriting({ writing }: World) {
  return writing.length > 0;
}

function someResource({ app, random }: World) {
  return random.chance(0.8) ? app.Posts : app.Feed;
}

/** Mostly one that is on show, a guess too; sometimes one that the app knows only the id of. */
function somePost({ readers, random, server }: World): Post | undefined {
  const lists = readers.filter(({ params }) => !params['trashed']);
  const shown = lists.flatMap(({ ref }) => rowsOf(ref.value()));
  return random.pick(
    shown.length && (server.habits.hasSlugs || random.chance(0.8)) ? shown : server.habits.hasSlugs ? [] : server.live,
  );
}

function keyOf({ app }: World, post: Post | undefined) {
  return post?.[app.key as 'id' | 'slug'];
}

function writeTo(world: World, endpoint: RestEndpoint, post: Post | undefined, ...body: object[]) {
  // An added member does not wait for the other writes to its record, so the server may take them in any order.
  const isAction = (each: RestEndpoint) => each.method === 'POST' && each.path.includes(':');
  if (!post || world.writing.some((other) => isAction(other) || isAction(endpoint))) return;
  const result = write(world, endpoint, { [world.app.key]: keyOf(world, post) }, ...body);
  if (endpoint.method === 'DELETE')
    result.then(
      () => world.deleted.add(post.id),
      () => undefined,
    );
}

function write(world: World, endpoint: RestEndpoint, ...args: unknown[]) {
  world.log.push(`${endpoint.method} ${endpoint.path} ${JSON.stringify(args)}`);
  world.writing.push(endpoint);
  const end = () => world.writing.splice(world.writing.indexOf(endpoint), 1);
  const result = world.cache.fetch(endpoint, ...args);
  result.then(end, end);
  return result;
}
