import { beginOptimistic } from 'ngx-refstore';
import { transferStore } from 'ngx-refstore/persist';
import { renderOnServer } from '../../data/src/features/transfer/transfer.fixture';
import { Posts, vote } from '../../src/optimistic/posts.fixture';
import { scoped } from '../../src/store/store.fixture';
import { openPlain, slowStorage, stateIn, storedText } from './persist.fixture';

afterEach(() => {
  localStorage.clear();
  jest.useRealTimers();
});

it('saves a guess only once it is confirmed', async () => {
  const { store, flush } = openPlain({ guessed: 0, typed: 0 });
  const guess = beginOptimistic(() => store.update({ guessed: 1 }));
  store.update({ typed: 1 });
  await flush();
  expect(stateIn(localStorage.getItem('k'))).toEqual({ guessed: 0, typed: 1 });
  guess.commit();
  await flush();
  expect(stateIn(localStorage.getItem('k'))).toEqual({ guessed: 1, typed: 1 });
});

it('loads what is stored beneath a guess', async () => {
  jest.useFakeTimers();
  const storage = slowStorage({ k: storedText({ count: 10 }) });
  const { store } = openPlain({ count: 0 }, { storage });
  const guess = beginOptimistic(() => store.update(({ count }) => ({ count: count + 1 })));
  await storage.answer();
  expect(store.snapshot.count).toBe(11);
  guess.rollback();
  expect(store.snapshot.count).toBe(10);
});

it('carries no guess from the server to the browser', async () => {
  const create = () => {
    const store = new Posts();
    transferStore(store, 'posts');
    return store;
  };
  await renderOnServer(() => {
    const store = create();
    store.guess('a', vote);
    store.guess('b', vote).commit();
  });
  expect(
    scoped(create)
      .value.entities()
      .map(({ votes }) => votes),
  ).toEqual([0, 1, 0]);
});
