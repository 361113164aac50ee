import { expectTypeOf } from 'expect-type';
import { type Controller, injectData, injectMutation, injectPages, injectPending } from 'ngx-refstore/data';
import { createResource, isNetworkError, RestEndpoint } from 'ngx-refstore/endpoint';
import { Post } from './blog.fixture';

declare const controller: Controller;
declare const error: unknown;

const getStats = new RestEndpoint({ path: '/stats', response: {} as { posts: number } });
expectTypeOf(injectData(getStats).value()).toEqualTypeOf<{ posts: number } | undefined>();

if (isNetworkError<{ title: string[] }>(error, 422)) {
  expectTypeOf(error.status).toExtend<number>();
  expectTypeOf(error.body).toExtend<{ title: string[] } | undefined>();
}

const envelope = { record: 'data', list: 'data.items', total: 'meta.total', body: 'post' } as const;
const Posts = createResource({
  path: '/posts/:id',
  schema: Post,
  searchParams: {} as { status?: string },
  envelope,
  paginationField: 'cursor',
  nextPage: (page) => page.data.items.at(-1)?.id ?? null,
  compare: (a, b) => (expectTypeOf(a).toEqualTypeOf<Post>(), a.title.localeCompare(b.title)),
  paramRoles: { p: 'page' },
  refreshes: [getStats],
});

const pages = injectPages(Posts.getList, { status: null });
expectTypeOf(pages.value()!.data.items).toExtend<readonly Post[]>();
expectTypeOf(pages.value()!.meta.total).toEqualTypeOf<number>();
expectTypeOf(pages.hasMore()).toEqualTypeOf<boolean>();
expectTypeOf(pages.moreError()).toEqualTypeOf<Error | undefined>();
expectTypeOf(injectData(Posts.get, { id: 1 }).value()).toEqualTypeOf<Post | undefined>();
expectTypeOf(controller.fetch(Posts.create, { title: 'A' })).resolves.toEqualTypeOf<Post>();
expectTypeOf(injectMutation(Posts.create).progress()?.loaded).toEqualTypeOf<number | undefined>();
expectTypeOf(injectPending(Post, () => 1)()).toEqualTypeOf<boolean>();

const Inline = createResource({ path: '/posts/:id', schema: Post, envelope: { list: 'results', total: 'count' } });
expectTypeOf(injectData(Inline.getList).value()!.count).toEqualTypeOf<number>();
expectTypeOf(injectData(Inline.getList).value()!.results[0]).toEqualTypeOf<Post>();

const Nested = createResource({
  path: '/posts/:id',
  schema: Post,
  envelope: { record: 'data', list: 'data.items', total: 'data.total', body: 'post' },
}).extend('getList', { response: {} as { next: string | null } });
const nested = injectData(Nested.getList).value()!;
expectTypeOf(nested.data.items[0]).toEqualTypeOf<Post>();
expectTypeOf(nested.data.total).toEqualTypeOf<number>();
expectTypeOf(nested.next).toEqualTypeOf<string | null>();

const Uncounted = createResource({ path: '/posts/:id', schema: Post, envelope: { record: 'post', list: 'posts' } });
expectTypeOf(injectData(Uncounted.getList).value()!).toHaveProperty('posts');
expectTypeOf(injectData(Uncounted.getList).value()!).not.toHaveProperty('count');

const BareList = createResource({ path: '/posts/:id', schema: Post, envelope: { record: 'post', body: 'post' } });
expectTypeOf(injectData(BareList.getList).value()![0]).toEqualTypeOf<Post>();

// @ts-expect-error An envelope has no such key.
createResource({ path: '/posts/:id', schema: Post, envelope: { list: 'posts', count: 'total' } });

void controller.expireAll(Posts);
void controller.invalidateAll(Posts);
new RestEndpoint({ path: '/import', method: 'POST', refreshes: [getStats, Posts] });
new RestEndpoint({
  path: '/posts/:id/publish',
  method: 'POST',
  schema: Post,
  refreshes: (post) => (expectTypeOf(post).toEqualTypeOf<Post>(), [Posts]),
});

// @ts-expect-error A filter may be null, but of no other type.
injectData(Posts.getList, { status: 1 });
// @ts-expect-error A parameter of the path may not be null.
void controller.fetch(Posts.get, { id: null });
// @ts-expect-error It has no pages.
injectPages(getStats);
// @ts-expect-error There is no such role.
createResource({ path: '/posts/:id', schema: Post, paramRoles: { p: 'pager' } });
// @ts-expect-error There is no such policy.
createResource({ path: '/posts/:id', schema: Post, refetch: 'never' });
