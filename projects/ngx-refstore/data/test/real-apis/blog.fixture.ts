import {
  HttpBackend,
  HttpErrorResponse,
  type HttpEvent,
  HttpHeaders,
  type HttpRequest,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type DataClientFeature, type DataRef, injectData, provideDataClient } from 'ngx-refstore/data';
import { createResource, type RestEndpoint, type RestResource } from 'ngx-refstore/endpoint';
import { buildSchema, entity, Entity, schema } from 'ngx-refstore/schema';
import { Observable, type Subscriber } from 'rxjs';
import { mount, settle, start } from '../data.fixture';

export type Row = Record<string, unknown>;
export type Query = Record<string, string>;

export class Post extends Entity {
  static override key = 'posts';
  id: number | string = 0;
  title = '';
  status = '';
  body = '';
}

/** The three ways to declare an entity. */
export const KINDS = [
  ['a class', Post],
  ['a plain definition', new schema.Entity('posts')],
  ['the typed builder', buildSchema(entity<{ id: number; title: string }>().id('id').name('posts'))],
] as const;

export const post = (id: number | string, fields: Row = {}): Row => ({
  id,
  title: `T${id}`,
  status: 'open',
  body: 'text',
  ...fields,
});
export const posts = (...ids: (number | string)[]) => ids.map((id) => post(id));
export const draft = (fields: Row = {}): Row => ({ title: 'New', status: 'open', body: 'text', ...fields });

/** An answer that is more than a JSON body with status 200. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: unknown = null,
    readonly headers: Query = {},
  ) {}
}

/** A small REST server, under any path. It filters by its rows' fields and `q`, and knows `sort` and three ways to page. */
export class Blog implements HttpBackend {
  rows: Row[] = [];
  /** Shapes a list's answer, given its rows and those of the whole result. */
  wrap: (page: Row[], all: Row[], query: Query) => unknown = (page) => page;
  newId: () => unknown = () => this.#lastId++;
  readonly requests: { line: string; body: unknown; subscriber: Subscriber<HttpEvent<unknown>> }[] = [];
  readonly reported: unknown[] = [];
  #lastId = 100;
  #seen = 0;
  readonly #answers = new Map<string, (usual: () => unknown) => unknown>();
  readonly #held = new Map<string, (() => void)[]>();

  /** Answers `'PATCH /posts/1'` otherwise. The server only does the usual work if `usual` is called. */
  on(line: string, answer: (usual: () => unknown) => unknown) {
    this.#answers.set(line, answer);
    return () => this.#answers.delete(line);
  }

  /** Does the usual work, and gives this answer. */
  answers(line: string, answer: unknown) {
    return this.on(line, (usual) => (usual(), answer));
  }

  /** Holds back the answers to requests that start so, until the result is called. */
  hold(prefix: string) {
    const waiting: (() => void)[] = [];
    this.#held.set(prefix, waiting);
    return () => (this.#held.delete(prefix), waiting.forEach((deliver) => deliver()), pass());
  }

  /** The URLs that were read since the last call. */
  reads() {
    const lines = this.requests.slice(this.#seen).map(({ line }) => line);
    this.#seen = this.requests.length;
    return lines.filter((line) => line.startsWith('GET')).map((line) => line.slice(4));
  }

  handle(request: HttpRequest<unknown>) {
    return new Observable<HttpEvent<unknown>>((subscriber) => {
      const line = `${request.method} ${decodeURIComponent(request.url)}`;
      const sent: unknown = typeof request.body === 'string' ? JSON.parse(request.body) : request.body;
      this.requests.push({ line, body: sent, subscriber });
      const usual = () => this.#serve(request, JSON.parse(JSON.stringify(sent)));
      const answer = this.#answers.has(line) ? this.#answers.get(line)!(usual) : usual();
      const { status, body, headers } = answer instanceof Reply ? answer : new Reply(200, answer);
      const head = { status, url: request.url, headers: new HttpHeaders(headers) };
      const json = JSON.stringify(body);
      const deliver = () => {
        // As the XHR backend reports text that is not JSON.
        const isText = headers['content-type']?.startsWith('text/');
        const error = isText ? { error: new SyntaxError(), text: body } : body;
        if (isText || status < 200 || status >= 300) return subscriber.error(new HttpErrorResponse({ ...head, error }));
        subscriber.next(new HttpResponse({ ...head, body: JSON.parse(json) }));
        subscriber.complete();
      };
      const waiting = [...this.#held].find(([prefix]) => line.startsWith(prefix))?.[1];
      if (waiting) waiting.push(deliver);
      else void Promise.resolve().then(deliver);
    });
  }

  #serve({ method, url }: HttpRequest<unknown>, body: Row) {
    const [path, search] = url.split('?');
    const id = path.split('/')[2];
    if (method === 'POST' && !id) return this.rows[this.rows.push({ id: this.newId(), ...body }) - 1];
    if (!id) return this.#list(Object.fromEntries(new URLSearchParams(search)));
    const index = this.rows.findIndex((row) => String(row['id']) === id);
    if (index < 0) return new Reply(404);
    if (method === 'DELETE') return (this.rows.splice(index, 1), new Reply(204));
    return (this.rows[index] = { ...this.rows[index], ...body });
  }

  #list(query: Query) {
    const { q = '', sort, limit, page, offset, cursor } = query;
    const meets = (row: Row) => Object.keys(query).every((name) => !(name in row) || String(row[name]) === query[name]);
    const all = this.rows.filter((row) => meets(row) && String(row['title']).includes(q));
    if (sort) all.sort((a, b) => String(a[sort]).localeCompare(String(b[sort])));
    const rest = cursor ? all.filter(({ id }) => Number(id) < Number(cursor)) : all;
    const size = Number(limit ?? (page ? 2 : all.length));
    const from = Number(offset ?? (Number(page ?? 1) - 1) * size);
    return this.wrap(rest.slice(from, from + size), all, query);
  }
}

/** Lets this much fake time pass, and all happen that can. */
export async function pass(ms = 0) {
  for (let round = 0; round < 4; round++) {
    await settle();
    await jest.advanceTimersByTimeAsync(round ? 0 : ms);
  }
}

export function useFakeTimers() {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ['queueMicrotask'] }));
  afterEach(() => jest.useRealTimers());
}

export function serve(rows: Row[], ...features: DataClientFeature[]) {
  const blog = Object.assign(new Blog(), { rows });
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      provideDataClient(...features),
      { provide: HttpBackend, useValue: blog },
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => blog.reported.push(error) } },
    ],
  });
  return blog;
}

type Members = Record<'get' | 'getList' | 'create' | 'update' | 'partialUpdate' | 'delete', RestEndpoint>;

/** Untyped, so that one test can take many kinds of options. */
export function resource(options: object = {}) {
  return createResource({ path: '/posts/:id', schema: Post, ...options }) as unknown as RestResource<Members>;
}

/** Puts a read on show, and waits for it. `ids` and `rows` look in `results`, unless the answer is the list. */
export async function show<T = Row>(endpoint: object, ...args: unknown[]) {
  const { ref, destroy } = mount(() => injectData(endpoint as RestEndpoint, ...args) as unknown as DataRef<T>);
  await pass();
  return { ...ref, ...listView(ref), destroy };
}

export function listView(ref: { value(): unknown }) {
  const rows = () =>
    (Array.isArray(ref.value()) ? ref.value() : (ref.value() as Row | undefined)?.['results']) as Row[];
  return { rows, ids: () => rows()?.map(({ id }) => id), titles: () => rows()?.map(({ title }) => title) };
}

/** Sends a request and lets all follow. Gives how it stands then. */
export async function send(endpoint: object, ...args: unknown[]) {
  const outcome: { value?: unknown; error?: unknown } = {};
  start(endpoint as RestEndpoint, ...args).then(
    (value) => (outcome.value = value),
    (error: unknown) => (outcome.error = error),
  );
  await pass();
  return outcome;
}

export const counted = (results: Row[], all: Row[]) => ({ count: all.length, results });
export const COUNTED = { list: 'results', total: 'count' };
