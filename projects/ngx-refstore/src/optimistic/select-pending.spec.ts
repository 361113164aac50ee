import { signal } from '@angular/core';
import { beginOptimistic, type Id, selectPending, Store } from 'ngx-refstore';
import { reruns, thrownBy } from '../store/store.fixture';
import { post, Posts, vote } from './posts.fixture';

it('is true from the first guess on a row until the last has ended, and wakes for nothing else', () => {
  const store = new Posts();
  const [a, b] = [selectPending(store, 'a'), selectPending(store, 'b')];
  const runs = [reruns(a), reruns(b)];
  const [first, second] = [store.guess('a', vote), store.guess('a', { title: 'A' })];
  expect([a(), runs[0]()]).toEqual([true, 1]);
  second.commit();
  expect([a(), runs[0]()]).toEqual([true, 1]);
  first.rollback();
  expect([a(), runs[0](), runs[1]()]).toEqual([false, 2, 0]);
});

it('is false for a confirmed row while an earlier guess on another is pending', () => {
  const store = new Posts();
  store.guess('a', vote);
  store.guess('b', vote).commit();
  expect(selectPending(store, 'b')()).toBe(false);
});

it('follows a function for the id, to added, removed and moved rows', () => {
  const store = new Posts();
  const id = signal<Id | null>(null);
  const isPending = selectPending(store, id);
  beginOptimistic(() => (store.add(post(0)), store.remove('a'), store.move('b', 9)));
  expect([null, '0', 'a', 'b', 'c', 'null'].map((each) => (id.set(each), isPending()))).toEqual([
    false,
    true,
    true,
    true,
    false,
    false,
  ]);
});

it('refuses a store without rows', () => {
  expect(thrownBy(() => selectPending(new Store({}) as never, 'a')).code).toBe('INVALID_ARGUMENT');
});
