import type { Habits } from './habits.fixture';

export interface Post {
  id: number;
  slug: string;
  title: string;
  state: string;
  note: string;
  body: string;
  rank: number;
  likes: number;
}

export interface Answer {
  readonly status: number;
  readonly body?: unknown;
  readonly headers?: Record<string, string>;
}

type Row = Post & { isDeleted?: boolean };

/** A backend for posts, with the given habits. It knows nothing of the cache. */
export class ModelServer {
  readonly #rows: Row[] = [];

  constructor(readonly habits: Habits) {}

  get live(): readonly Post[] {
    return this.#rows.filter((row) => !row.isDeleted);
  }

  get trashed(): readonly Post[] {
    return this.habits.hasTrash ? this.#rows.filter((row) => row.isDeleted) : [];
  }

  keyOf(post: Post) {
    return this.habits.hasSlugs ? post.slug : post.id;
  }

  insert(fields: Partial<Post>): Post {
    const row = {
      title: '',
      state: 'draft',
      note: '',
      body: '',
      rank: 5,
      likes: 0,
      id: this.#rows.length + 1,
      slug: '',
    };
    this.#rows.push(this.change(row, fields));
    return row;
  }

  change(
    row: Post,
    { title = row.title, state = row.state, note = row.note, body = row.body, rank = row.rank }: Partial<Post>,
  ) {
    Object.assign(row, { title: this.habits.trims ? title.trim() : title, state, note, body, rank });
    return Object.assign(row, { slug: `${row.title.trim().replaceAll(' ', '-')}-${row.id}` });
  }

  handle(method: string, url: string, sent?: unknown): Answer {
    const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
    const [, folder, key, action] = pathname.split('/');
    const fields = (this.habits.wrapsRecords ? Object(sent).post : sent) as Partial<Post>;
    if (!key) return method === 'GET' ? this.#list(searchParams, folder === 'hot') : this.#create(fields);
    const row = (action === 'restore' ? this.trashed : this.live).find(
      (each) => String(this.keyOf(each)) === key,
    ) as Row;
    if (!row) return { status: 404, body: { detail: 'Not found.' } };
    if (action === 'like') row.likes++;
    if (action === 'restore') row.isDeleted = false;
    if (method === 'GET' || action) return { status: 200, body: this.#record(row) };
    return method === 'DELETE' ? this.#delete(row) : this.#update(row, fields);
  }

  /** A record as it is sent. */
  json(post: Post, isListed = false): Partial<Post> {
    const { isDeleted: _, slug, body, ...fields } = post as Row;
    const all = {
      ...fields,
      ...(this.habits.hasSlugs && { slug }),
      ...(!(isListed && this.habits.listsOmitBody) && { body }),
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== '' || !this.habits.omitsEmpty));
  }

  /** All rows of a query, on whatever page. */
  query(params: URLSearchParams, isHot = false): Post[] {
    const { names, isNewestFirst } = this.habits;
    const [states, search, title] = [params.getAll('state'), params.get(names.search), params.get('title')];
    const rows = (params.has('trashed') ? this.trashed : this.live).filter(
      (row) =>
        (!states.length || states.includes(row.state)) &&
        row.title.includes(search ?? '') &&
        row.title.includes(title ?? '') &&
        (!params.has('liked') || row.likes % 2 === 1) &&
        (!params.has('note') || row.note === params.get('note')) &&
        // It looks like an equality, but means "at least".
        row.rank >= Number(params.get('rank')) &&
        (!params.has('rank_gte') || row.rank >= Number(params.get('rank_gte'))),
    );
    return rows.sort(this.#order(params, isNewestFirst !== isHot));
  }

  #order(params: URLSearchParams, isNewestFirst: boolean) {
    const sort = params.get(this.habits.names.sort) ?? '';
    const field = ({ best: 'likes' }[sort] ?? /\w*/.exec(sort.replace('-', ''))![0]) as keyof Post;
    const sign = /^-| desc/.test(sort) ? -1 : 1;
    return (a: Post, b: Post) =>
      (field && a[field] !== b[field] ? (a[field] < b[field] ? -sign : sign) : 0) ||
      (a.id - b.id) * (isNewestFirst ? -1 : 1);
  }

  #list(params: URLSearchParams, isHot: boolean): Answer {
    const { paging, names, defaultSize, wrapping, isPastTheEnd404, emptyListIsNull, isNewestFirst } = this.habits;
    const all = this.query(params, isHot);
    const size = Number(params.get(paging === 'number' ? names.size : names.limit) ?? defaultSize ?? 1000);
    let start =
      paging === 'number' ? (Number(params.get(names.page) ?? 1) - 1) * size : Number(params.get(names.offset));
    if (params.has('cursor')) {
      const last = JSON.parse(atob(params.get('cursor')!)) as Post;
      start = all.filter((row) => this.#order(params, isNewestFirst !== isHot)(row, last) <= 0).length;
    }
    const rows = all.slice(start, start + size);
    if (!rows.length && start > 0 && paging === 'number' && isPastTheEnd404)
      return { status: 404, body: { detail: 'Invalid page.' } };
    const results = rows.map((row) => this.json(row, true));
    if (wrapping === 'bare') return { status: 200, body: results };

    const hasMore = start + size < all.length;
    const next = !hasMore
      ? null
      : paging === 'cursor'
        ? btoa(JSON.stringify(rows.at(-1)))
        : `/posts?from=${start + size}`;
    const body = { count: all.length, results: emptyListIsNull && !rows.length ? null : results };
    return { status: 200, body: paging === 'none' ? body : { ...body, next } };
  }

  #create(fields: Partial<Post>): Answer {
    const { createAnswer, hasSlugs } = this.habits;
    const row = this.insert(fields);
    const key = this.keyOf(row);
    if (createAnswer === 'full') return { status: 201, body: this.#record(row) };
    if (createAnswer === 'location') return { status: 201, headers: { Location: `http://127.0.0.1/posts/${key}` } };
    const id = this.#wrapped({ [hasSlugs ? 'slug' : 'id']: key });
    return {
      status: 201,
      body: { id, 'bare id': key, nothing: undefined, status: { state: 'created' } }[createAnswer],
    };
  }

  #update(row: Post, fields: Partial<Post>): Answer {
    const { updateAnswer, hasSlugs, trims } = this.habits;
    this.change(row, fields);
    // What a server changes without saying, no client can know.
    const hasNews = 'title' in fields && (hasSlugs || trims);
    if (updateAnswer === 'full') return { status: 200, body: this.#record(row) };
    if (updateAnswer === 'terse' || hasNews) {
      return {
        status: 200,
        body: this.#wrapped({ id: row.id, ...(hasSlugs && { slug: row.slug }), ...(hasNews && { title: row.title }) }),
      };
    }
    if (updateAnswer === 'nothing') return { status: 204 };
    return { status: 200, body: updateAnswer === 'text' ? new String('OK') : { state: 'success' } };
  }

  #delete(row: Row): Answer {
    row.isDeleted = true;
    const body = { nothing: undefined, record: this.#record(row), status: { state: 'success' } }[
      this.habits.deleteAnswer
    ];
    return { status: body ? 200 : 204, body };
  }

  #record(row: Post) {
    return this.#wrapped(this.json(row));
  }

  #wrapped(record: object) {
    return this.habits.wrapsRecords ? { post: record } : record;
  }
}
