import { TestBed } from '@angular/core/testing';
import { Action, type EntityState, EntityStore, Store } from 'ngx-refstore';
import { injectEntitySource } from 'ngx-refstore/data';
import { persist, transferStore } from 'ngx-refstore/persist';
import { NEVER, throwError } from 'rxjs';
import { ann, User } from '../../data/test/data.fixture';
import { renderOnServer } from '../../data/src/features/transfer/transfer.fixture';
import { reportedErrors, scoped, thrownBy } from '../../src/store/store.fixture';
import { stateIn, storedText } from './persist.fixture';

class Notes extends Store<{ value: unknown }> {
  readonly cameOver: boolean;

  constructor(key = 'notes') {
    super({ value: 'initial' });
    this.cameOver = transferStore(this, key);
  }

  @Action({ background: true })
  poll() {
    return NEVER;
  }

  @Action()
  load() {
    return throwError(() => new Error('The API is down.'));
  }
}

const inBrowser = (key?: string) => scoped(() => new Notes(key)).value;

it('brings the state as it was when the render ended, with Dates, Maps, undefined and any text', async () => {
  const value = {
    at: new Date(5),
    byId: new Map([[1, new Set(['a'])]]),
    none: undefined,
    text: '</script><b>',
    dictionary: JSON.parse('{ "__proto__": 1 }'),
  };
  await renderOnServer(() => {
    const store = new Notes();
    expect(store.cameOver).toBe(false);
    store.update({ value });
  });
  const store = inBrowser();
  expect(store.cameOver).toBe(true);
  expect(store.snapshot).toStrictEqual({ value });
});

it('keeps the state of a store that is first made inside a batch that fails', async () => {
  await renderOnServer(() => new Notes().update({ value: 1 }));
  let store!: Notes;
  expect(() =>
    new Store({}).batch(() => {
      store = inBrowser();
      throw new Error('The batch fails.');
    }),
  ).toThrow('The batch fails.');
  expect(store.snapshot).toEqual({ value: 1 });
});

it.each(['before', 'after'])('puts what is stored over the carried state, with persist called %s', async (order) => {
  const create = () => {
    const store = new Store({ filter: 'all', rows: 0, page: 0 });
    const save = () => persist(store, { key: 'k', keys: ['filter', 'page'] });
    const early = order === 'before' && save();
    transferStore(store, 'list');
    return { store, ...(early || save()) };
  };
  await renderOnServer(() => create().store.update({ rows: 3, page: 1 }));
  localStorage.setItem('k', storedText({ filter: 'mine' }));
  const { store, flush } = scoped(create).value;
  await flush();
  expect(store.snapshot).toEqual({ filter: 'mine', rows: 3, page: 1 });
  expect(stateIn(localStorage.getItem('k'))).toEqual({ filter: 'mine' });
});

it('gives the state to the first store with that key alone', async () => {
  await renderOnServer(() => new Notes().update({ value: 1 }));
  expect([inBrowser('other'), inBrowser(), inBrowser()].map(({ snapshot }) => snapshot.value)).toEqual([
    'initial',
    1,
    'initial',
  ]);
});

it('brings rows, and the records that they merged into the cache', async () => {
  interface Card {
    _id: string;
    owner: number;
    refs?: { owner?: User };
  }
  function cards() {
    const store = new EntityStore<EntityState<Card, { users: User[] }>, Card, { users: User[] }>(
      {},
      { relations: { owner: 'users' }, referenceSources: { users: injectEntitySource(User) } },
    );
    transferStore(store, 'cards');
    return store;
  }
  await renderOnServer(() => cards().addWithReferences({ _id: 'a', owner: 1 }, { users: [ann] }));
  expect(TestBed.runInInjectionContext(cards).entitiesWithRefs()[0].refs.owner?.name).toBe('Ann');
});

it('brings nothing if an action failed on the server, so that the browser tries for itself', async () => {
  await renderOnServer(() => new Notes().load().subscribe({ error: () => undefined }));
  expect(inBrowser().cameOver).toBe(false);
});

it('brings nothing while a background action has yet to write, so that the browser does not skip it', async () => {
  await renderOnServer(() => {
    const [waiting, loaded] = [new Notes('waiting'), new Notes('loaded'), new Notes('idle')];
    waiting.poll();
    loaded.poll();
    loaded.update({ value: 1 });
  });
  expect(['waiting', 'loaded', 'idle'].map((key) => inBrowser(key).cameOver)).toEqual([false, true, true]);
});

it('brings nothing of a store that was destroyed before the render ended, and frees its key', async () => {
  const json = await renderOnServer(() => [1, 2].forEach(() => scoped(() => new Notes()).destroy()));
  expect(json).toBe('{}');
});

it('reports a state that cannot be written, with its path, and brings nothing', async () => {
  const errors = reportedErrors();
  await renderOnServer(() => new Notes().update({ value: [() => 1] }));
  expect(errors).toMatchObject([{ code: 'NOT_SERIALIZABLE', message: expect.stringContaining('state.value[0]') }]);
  expect(inBrowser().cameOver).toBe(false);
});

it('refuses two live stores under one key', async () => {
  await renderOnServer(() => expect(thrownBy(() => [new Notes(), new Notes()])).toMatchObject({ code: 'KEY_IN_USE' }));
});

it('needs an injection context', () => {
  expect(thrownBy(() => new Notes())).toMatchObject({ code: 'NO_INJECTION_CONTEXT' });
});
