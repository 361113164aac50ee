import { HttpHeaders, type HttpRequest, HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Controller, type DataRef, injectData } from 'ngx-refstore/data';
import type { RestEndpoint } from 'ngx-refstore/endpoint';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { asyncScheduler, defer, of, subscribeOn } from 'rxjs';
import { ModuleKind, ScriptTarget, transpile } from 'typescript';

type Members = Record<'get' | 'getList' | 'create' | 'partialUpdate' | 'delete', RestEndpoint>;

interface Row {
  id: number | string;
  title: string;
}

/** How a backend writes things, by its own documentation. */
interface Dialect {
  readonly name: string;
  readonly paths: [list: string, record: RegExp];
  /** For the first two rows. */
  readonly params: object;
  readonly at: [list: string, total?: string];
  list(rows: Row[], total: number): unknown;
  record?(row: Row): unknown;
  /** What the application passes, and what the server finds in the body that it gets. */
  draft?(title: string, id?: string): object;
  readonly titleAt?: string;
}

const article = ({ id, title }: Row) => ({ type: 'articles', id: String(id), attributes: { title } });

const DIALECTS: Dialect[] = [
  {
    name: 'PostResource',
    paths: ['/api/posts', /^\/api\/posts\/(\d+)$/],
    params: { limit: 2, offset: 0 },
    at: ['posts', 'meta.count'],
    list: (posts, count) => ({ posts, meta: { count } }),
    record: (post) => ({ post }),
    titleAt: 'post.title',
  },
  {
    name: 'DjangoPosts',
    paths: ['/api/posts/', /^\/api\/posts\/(\d+)\/$/],
    params: {},
    at: ['results', 'count'],
    list: (results, count) => ({ count, next: count > 2 ? '/api/posts/?page=2' : null, previous: null, results }),
  },
  {
    name: 'SpringPosts',
    paths: ['/api/posts', /^\/api\/posts\/(\d+)$/],
    params: { page: 0, size: 2 },
    at: ['content', 'totalElements'],
    list: (content, totalElements) => ({ content, totalElements, number: 0, size: 2, last: totalElements <= 2 }),
  },
  {
    name: 'RailsPosts',
    paths: ['/posts.json', /^\/posts\/(\d+)\.json$/],
    params: { page: 1, per_page: 2 },
    at: ['posts'],
    list: (posts) => ({ posts }),
    record: (post) => ({ post }),
    titleAt: 'post.title',
  },
  {
    name: 'LaravelPosts',
    paths: ['/api/posts', /^\/api\/posts\/(\d+)$/],
    params: { page: 1, per_page: 2 },
    at: ['data', 'meta.total'],
    list: (data, total) => ({ data, links: { prev: null }, meta: { current_page: 1, per_page: 2, total } }),
    record: (data) => ({ data }),
  },
  {
    name: 'Articles',
    paths: ['/api/articles', /^\/api\/articles\/(\d+)$/],
    params: { 'page[number]': 1, 'page[size]': 2 },
    at: ['data', 'meta.total'],
    list: (rows, total) => ({ data: rows.map(article), meta: { total } }),
    record: (row) => ({ data: article(row) }),
    draft: (title, id) => ({ type: 'articles', id, attributes: { title } }),
    titleAt: 'data.attributes.title',
  },
  {
    name: 'CountedPosts',
    paths: ['/posts', /^\/posts\/(\d+)$/],
    params: { _page: 1, _limit: 2 },
    at: ['rows', 'total'],
    list: (rows) => rows,
  },
];

/** Runs the guide's own samples, so that it cannot drift from what is tested. */
function recipe(name: string, optimistic: boolean): Members {
  const guide = readFileSync('docs/guides/other-apis.md', 'utf8');
  const source = [...guide.matchAll(/^```ts\n(.*?)^```/gms)]
    .map(([, code]) => code.replaceAll('createResource({', `$& optimistic: ${optimistic},`))
    .join('');
  const options = { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022, experimentalDecorators: true };
  const exports: Record<string, Members> = {};
  compileFunction(transpile(source, options), ['exports', 'require'])(exports, require);
  return exports[name];
}

const pick = (value: unknown, path: string): unknown => path.split('.').reduce((at, key) => Object(at)[key], value);

function start(answer: (request: HttpRequest<unknown>) => HttpResponse<unknown>) {
  const server = (request: HttpRequest<unknown>) => defer(() => of(answer(request))).pipe(subscribeOn(asyncScheduler));
  TestBed.configureTestingModule({ providers: [provideHttpClient(withInterceptors([server]))] });
  return {
    fetch: TestBed.inject(Controller).fetch,
    settle: () => (TestBed.tick(), TestBed.inject(ApplicationRef).whenStable()),
    show: (endpoint: RestEndpoint, params: object) =>
      TestBed.runInInjectionContext(() => injectData(endpoint as never, params as never)) as DataRef<unknown>,
  };
}

describe.each([false, true])('the recipes of the guide (optimistic: %s)', (optimistic) => {
  it.each(DIALECTS)("$name shows the server's first page after each write", async (dialect) => {
    const { paths, at, record = (row) => row, draft = (title) => ({ title }), titleAt = 'title' } = dialect;
    let rows: Row[] = ['C', 'B', 'A'].map((title, index) => ({ id: 3 - index, title }));
    const { fetch, settle, show } = start(({ method, url, body }) => {
      const path = url.split('?')[0];
      const title = pick(body, titleAt) as string;
      if (path === paths[0] && method === 'GET') {
        const headers = new HttpHeaders(dialect.name === 'CountedPosts' ? { 'X-Total-Count': rows.length } : {});
        return new HttpResponse({ body: dialect.list(rows.slice(0, 2), rows.length), headers });
      }
      if (path === paths[0]) {
        rows = [{ id: 4, title }, ...rows];
        return new HttpResponse({ status: 201, body: record(rows[0]) });
      }
      const id = Number(paths[1].exec(path)![1]);
      if (method === 'PATCH') rows = rows.map((row) => (row.id === id ? { id, title } : row));
      if (method !== 'DELETE') return new HttpResponse({ body: record(rows.find((row) => row.id === id)!) });
      rows = rows.filter((row) => row.id !== id);
      return new HttpResponse({ status: 204 });
    });
    const resource = recipe(dialect.name, optimistic);
    const [list, detail] = [show(resource.getList, dialect.params), show(resource.get, { id: 1 })];
    const shownRows = () => (pick(list.value(), at[0]) as Row[]).map(({ id, title }) => `${id} ${title}`);
    const expectShown = async (expected: string[], total: number) => {
      await settle();
      expect([list.error(), detail.error()]).toEqual([undefined, undefined]);
      expect(shownRows()).toEqual(expected);
      if (at[1]) expect(pick(list.value(), at[1])).toBe(total);
    };

    await expectShown(['3 C', '2 B'], 3);
    expect(detail.value()).toMatchObject({ title: 'A' });
    expect(await fetch(resource.create, draft('D'))).toMatchObject({ title: 'D' });
    await expectShown(['4 D', '3 C'], 4);
    const edit = fetch(resource.partialUpdate, { id: 3 }, draft('E', '3'));
    expect(shownRows()).toEqual(['4 D', optimistic ? '3 E' : '3 C']);
    await edit;
    await expectShown(['4 D', '3 E'], 4);
    await fetch(resource.delete, { id: 4 });
    await expectShown(['3 E', '2 B'], 3);
  });

  it('PageResource follows a slug that changes', async () => {
    let page = { slug: 'old', title: 'Old' };
    const { fetch, settle, show } = start(({ method, url }) => {
      if (method === 'PATCH') page = { slug: 'new', title: 'New' };
      return new HttpResponse({ body: url === '/api/pages' ? [page] : page });
    });
    const resource = recipe('PageResource', optimistic);
    const [list, detail] = [show(resource.getList, {}), show(resource.get, { slug: 'old' })];
    await settle();
    await fetch(resource.partialUpdate, { slug: 'old' }, { title: 'New' });
    await settle();
    expect([list.value(), detail.value()]).toMatchObject([[{ slug: 'new', title: 'New' }], { slug: 'new' }]);
  });
});
