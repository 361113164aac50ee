import { HttpEventType } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData, injectMutation, injectPending, rowKey } from 'ngx-refstore/data';
import { createResource, isNetworkError } from 'ngx-refstore/endpoint';
import { controller, mount } from '../data.fixture';
import { draft, KINDS, pass, Post, posts, Reply, resource, send, serve, show, useFakeTimers } from './blog.fixture';

useFakeTimers();

describe('injectMutation', () => {
  function creating() {
    const blog = serve([]);
    const { ref } = mount(() => injectMutation(resource().create));
    return { blog, ref, mutate: (body: object = draft()) => (ref.mutate(body).catch(() => undefined), pass()) };
  }

  it.each(['its own reset', 'a reset of the cache'])('loses its value and its error at %s', async (by) => {
    const { blog, ref, mutate } = creating();
    const reset = () => (by === 'its own reset' ? ref.reset() : controller().resetEntireStore());
    await mutate();
    expect(ref.value()).toMatchObject({ id: 100 });
    await reset();
    expect(ref.value()).toBeUndefined();
    blog.on('POST /posts', () => new Reply(400));
    await mutate();
    expect(ref.error()).toMatchObject({ status: 400 });
    await reset();
    expect(ref.error()).toBeUndefined();
  });

  it('gives the progress of an upload', async () => {
    const { blog, ref, mutate } = creating();
    blog.hold('POST');
    await mutate(new FormData());
    expect(ref.progress()).toBeUndefined();
    blog.requests[0].subscriber.next({ type: HttpEventType.UploadProgress, loaded: 3, total: 10 });
    expect(ref.progress()).toEqual({ loaded: 3, total: 10 });
  });
});

describe.each(KINDS)('with %s', (_, schema) => {
  it.each([
    ['the record', undefined],
    ['a Location', new Reply(201, null, { location: '/posts/100' })],
  ])('rowKey outlasts a guess that is answered with %s, a refetch and a change of id', async (_, answer) => {
    const blog = serve(posts(1));
    const Posts = resource({ schema, optimistic: true });
    const list = await show(Posts.getList);
    if (answer) blog.answers('POST /posts', answer);
    const release = blog.hold('POST');
    await send(Posts.create, draft());
    const keys = list.rows().map(rowKey);
    expect(new Set(keys).size).toBe(2);
    await release();
    await send(Posts.getList);
    expect([list.ids(), list.rows().map(rowKey)]).toEqual([[1, 100], keys]);
    await send(Posts.partialUpdate, { id: 100 }, { id: 200 });
    expect([list.ids(), list.rows().map(rowKey)]).toEqual([[1, 200], keys]);
  });

  it.each([200, 500])('injectPending is true while a guess lies on the record, until status %i', async (status) => {
    const blog = serve(posts(1, 2, 3));
    const Posts = resource({ schema, optimistic: true });
    const list = await show(Posts.getList);
    const id = signal<string | null>(null);
    const { ref } = mount(() => [1, '2', 3, id].map((each) => injectPending(schema, each)));
    if (status === 500)
      for (const line of ['POST /posts', 'PATCH /posts/1', 'DELETE /posts/2']) blog.on(line, () => new Reply(500));
    const release = blog.hold('');
    await send(Posts.partialUpdate, { id: 1 }, { title: 'A' });
    await send(Posts.delete, { id: 2 });
    await send(Posts.create, draft());
    id.set(list.ids().at(-1) as string);
    expect(ref.map((isPending) => isPending())).toEqual([true, true, false, true]);
    await release();
    expect(ref.map((isPending) => isPending())).toEqual([false, false, false, false]);
  });
});

it('keeps the element and the focus of a row that is tracked by rowKey', async () => {
  const Posts = createResource({ path: '/posts/:id', schema: Post, optimistic: true });
  @Component({ template: '@for (post of list.value(); track rowKey(post)) { <input [name]="post.id" /> }' })
  class Rows {
    readonly list = injectData(Posts.getList);
    readonly rowKey = rowKey;
  }
  const release = serve([]).hold('POST');
  const element: HTMLElement = TestBed.createComponent(Rows).nativeElement;
  await pass();
  await send(Posts.create, draft());
  element.querySelector('input')!.focus();
  await release();
  expect(document.activeElement).toHaveProperty('name', '100');
});

it('tells a network error, and its status, from other errors', async () => {
  serve([]);
  const { error } = await send(resource().get, { id: 1 });
  const answers = [isNetworkError(error), isNetworkError(error, 404), isNetworkError(error, 400)];
  expect([...answers, isNetworkError(new Error()), isNetworkError(null)]).toEqual([true, true, false, false, false]);
});
