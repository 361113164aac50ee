import '@angular/compiler';
import { type HttpInterceptorFn, provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  ApplicationRef,
  ErrorHandler,
  inject,
  makeEnvironmentProviders,
  PLATFORM_ID,
  provideEnvironmentInitializer,
  runInInjectionContext,
} from '@angular/core';
import { type DataRef, injectData } from 'ngx-refstore/data';
import { createResource, isNetworkError, type RestEndpoint } from 'ngx-refstore/endpoint';
import { finalize } from 'rxjs';
import { startApplication } from '../../projects/ngx-refstore/data/src/client/http/rest.fixture';
import type { Api, Params } from './apis.fixture';
import { Post } from './posts.fixture';

type Members = Record<'get' | 'getList' | 'create' | 'update' | 'partialUpdate' | 'delete', RestEndpoint>;
type Answer = Post[] | { results: Post[]; count?: number; next: string | null };

const rowsOf = (answer: Answer) => (Array.isArray(answer) ? answer : answer.results).map((row) => ({ ...row }));
const totalOf = (answer: Answer) => (Array.isArray(answer) ? undefined : answer.count);
const asksForOrder = (params: Params) =>
  Object.keys(params).some((name) => /^(ordering|page|limit|offset|_.*)$/.test(name));

export type Screen = Awaited<ReturnType<typeof openScreen>>;

/** An application with bindings on show, each of which can be compared with what the server answers now. */
export async function openScreen(api: Api, origin: string, options: object = {}) {
  const traffic = { open: 0, reads: 0, log: [] as string[] };
  const errors: unknown[] = [];
  const count: HttpInterceptorFn = (request, next) => {
    traffic.open++;
    traffic.reads += Number(request.method === 'GET');
    traffic.log.push(`${request.method} ${request.url.slice(origin.length)} ${request.serializeBody() ?? ''}`);
    return next(request).pipe(finalize(() => traffic.open--));
  };
  let app!: ApplicationRef;
  const { controller, destroy } = await startApplication('fetch', undefined, [
    provideHttpClient(withFetch(), withInterceptors([count])),
    makeEnvironmentProviders([
      { provide: PLATFORM_ID, useValue: 'browser' },
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
    ]),
    provideEnvironmentInitializer(() => (app = inject(ApplicationRef))),
  ]);
  const recordPath = (id: number | string) => (api.list.endsWith('/') ? `${api.list}${id}/` : `${api.list}/${id}`);
  const posts = createResource({
    urlPrefix: origin,
    path: recordPath(':id'),
    schema: Post,
    envelope: api.envelope,
    ...options,
  }) as unknown as Members;

  const checks: (() => Promise<void>)[] = [];
  const bind = <T>(endpoint: RestEndpoint, params: Params) =>
    runInInjectionContext(app.injector, () => injectData(endpoint as never, params as never)) as DataRef<T>;
  const ask = async <T = Answer>(path: string, params: Params = {}) => {
    const response = await fetch(`${origin}${path}?${new URLSearchParams(params as Record<string, string>)}`);
    expect([200, 404]).toContain(response.status);
    return response.ok ? ((await response.json()) as T) : undefined;
  };
  const shown = <T>(ref: DataRef<T>) => (isNetworkError(ref.error(), 404) ? undefined : ref.value());

  async function settle() {
    for (let quiet = 0; quiet < 3; quiet = traffic.open ? 0 : quiet + 1) {
      await app.whenStable();
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  function showList(params: Params) {
    const ref = bind<Answer>(posts.getList, params);
    const view = (answer: Answer) => {
      const rows = rowsOf(answer);
      if (!asksForOrder(params)) rows.sort((a, b) => a.id - b.id);
      return { params, rows, total: totalOf(answer) };
    };
    checks.push(async () => {
      const fresh = await ask(api.list, params);
      // Django answers 404 for a page past the end, which has no rows.
      if (fresh) expect(view(ref.value())).toEqual(view(fresh));
      else expect({ params, rows: rowsOf(shown(ref) ?? []) }).toEqual({ params, rows: [] });
    });
  }

  function showRecord(id: number) {
    const ref = bind<Post>(posts.get, { id });
    checks.push(async () => expect(shown(ref) && { ...shown(ref) }).toEqual(await ask(recordPath(id))));
  }

  /** However long the list is, it must be the start of the whole result. */
  function showGrowing(params: Params) {
    const { field } = api.growing!;
    const ref = bind<Answer>(posts.getList, params);
    const { _limit, ...query } = params;
    const whole = async () =>
      rowsOf((await ask(api.unpaged, { ...(field === 'cursor' && { ordering: '-id' }), ...query }))!);
    const next = () => {
      const answer = ref.value();
      if (!Array.isArray(answer)) return answer.next && (new URL(answer.next).searchParams.get(field) ?? null);
      return field === '_start' ? answer.length : Math.floor(answer.length / Number(_limit)) + 1;
    };
    checks.push(async () => {
      const [rows, all] = [rowsOf(ref.value()), await whole()];
      const total = api.envelope?.total ? all.length : undefined;
      const isAtEnd = next() === null;
      expect({ params, rows, total: totalOf(ref.value()) }).toEqual({
        params,
        rows: isAtEnd ? all : all.slice(0, Math.max(rows.length, Number(_limit ?? 4))),
        total,
      });
    });
    return async function loadMore() {
      const value = next();
      if (value === null) return;
      const { getPage } = posts.getList as unknown as { getPage: RestEndpoint };
      await controller.fetch(getPage, { ...params, [field]: value }).catch((error: unknown) => {
        // The writes may have taken that page away.
        if (!isNetworkError(error, 404)) throw error;
      });
    };
  }

  async function compare() {
    await settle();
    try {
      await Promise.all(checks.map((check) => check()));
      expect(errors).toEqual([]);
    } catch (error) {
      throw new Error(`${(error as Error).message}\nThe last requests:\n${traffic.log.slice(-40).join('\n')}`, {
        cause: error,
      });
    }
  }

  return {
    traffic,
    destroy,
    settle,
    compare,
    showList,
    showRecord,
    showGrowing,
    ids: async () => rowsOf((await ask(api.unpaged))!).map(({ id }) => id),
    create: (fields: object) => controller.fetch(posts.create, fields),
    patch: (id: number, fields: object) => controller.fetch(posts.partialUpdate, { id }, fields),
    put: (id: number, fields: object) => controller.fetch(posts.update, { id }, fields),
    remove: (id: number) => controller.fetch(posts.delete, { id }),
  };
}
