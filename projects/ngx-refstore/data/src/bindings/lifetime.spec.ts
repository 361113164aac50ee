import { computed, EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  injectCached,
  injectData,
  injectLive,
  injectMutation,
  injectPages,
  injectPending,
  injectQuery,
  injectSubscription,
} from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { ann, bob, fakeApi, mount, settle, User } from '../../test/data.fixture';
import { pass } from '../client/managers.fixture';

let api: ReturnType<typeof fakeApi>;

beforeEach(() => {
  jest.useFakeTimers();
  api = fakeApi();
});
afterEach(() => jest.useRealTimers());

it('every binding can be made and read inside a computed', async () => {
  const injector = TestBed.inject(EnvironmentInjector);
  const paged = new RestEndpoint({ path: '/tasks', schema: api.tasks, paginationField: 'page', nextPage: () => null });
  const create = jest.fn(() => {
    injectSubscription(api.user, 1);
    const [data, live] = [injectData(api.user, 1), injectLive(api.user, 1)];
    const others = [injectPages(paged, null).hasMore, injectPending(User, 1), injectMutation(api.create).pending];
    return [data.value, live.value, injectCached(api.user, 1), injectQuery(User, 1), ...others];
  });
  const made = computed(() => runInInjectionContext(injector, create));
  const values = computed(() => made().map((read) => read()));
  values();
  await settle();
  await api.last().answer(ann);
  expect([values(), create.mock.calls.length]).toEqual([[ann, ann, ann, ann, false, false, false], 1]);
});

it.each([false, true])('a destroyed binding is idle (answered: %p)', async (isAnswered) => {
  const { ref, destroy } = mount(() => injectData(api.user, 1));
  if (isAnswered) await api.last().answer(ann);
  destroy();
  expect([ref.status(), ref.isLoading(), ref.value(), ref.reload()]).toEqual(['idle', false, undefined, false]);
});

it('a poll disturbs what chains on it only when the value changes', async () => {
  const { ref } = mount(() => injectLive(api.user.extend({ pollFrequency: 100 }), 1));
  await api.last().answer(ann);
  // What `chain` does in Angular 22: any status but `resolved` or `local` blanks the resource that depends on it.
  const chain = jest.fn(() => (ref.status() === 'resolved' ? ref.value()?.name : 'blank'));
  const chained = computed(chain);
  for (const user of [ann, ann, bob]) {
    await pass(100);
    chained();
    await api.last().answer(user);
    chained();
  }
  expect(chain.mock.results.map(({ value }) => value)).toEqual(['Ann', 'Bob']);
  await pass(100);
  ref.reload();
  expect(ref.status()).toBe('reloading');
});
