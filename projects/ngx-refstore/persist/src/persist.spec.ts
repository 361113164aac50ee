import { ErrorHandler, inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { EntityStore, Store, StoreFactory, trackHistory } from 'ngx-refstore';
import { indexedDbStorage, persist } from 'ngx-refstore/persist';
import { type State, type Task, Tasks } from '../../src/entity/tasks.fixture';
import { collect, reportedErrors, thrownBy } from '../../src/store/store.fixture';
import { open, openPlain, slowStorage, stateIn, storedText } from './persist.fixture';

let errors: unknown[];
const codes = () => errors.map((error) => (error as { code: string }).code);
const saved = (key = 'k') => stateIn(localStorage.getItem(key));
const wait = () => jest.advanceTimersByTimeAsync(1000);
const rows = (...ids: number[]): Task[] => ids.map((_id) => ({ _id }));
const openTasks = (options = {}) => open<State, Tasks>(() => new Tasks(), options);

/** What another tab does, having read the value that is there. */
function saveElsewhere(state: unknown, { version = 1, step = 1 } = {}) {
  const revision = JSON.parse(localStorage.getItem('k') ?? '{"revision":0}').revision + step;
  localStorage.setItem('k', storedText(state, version).replace('"revision":1', `"revision":${revision}`));
  window.dispatchEvent(new StorageEvent('storage', { key: 'k' }));
}

beforeEach(() => {
  jest.useFakeTimers();
  localStorage.clear();
  sessionStorage.clear();
  errors = reportedErrors();
});
afterEach(() => {
  TestBed.resetTestingModule();
  jest.useRealTimers();
});

describe('loading and saving', () => {
  it('has Dates, Maps, Sets and undefined back before it returns', () => {
    const state = { at: new Date(5), map: new Map([[1, 'a']]), set: new Set([2]), none: undefined };
    const first = openPlain<object>({ none: 1 });
    first.store.next(state);
    first.destroy();
    const { store, ready } = openPlain<object>({ none: 1 });
    expect(store.snapshot).toStrictEqual(state);
    expect(ready()).toBe(true);
  });

  it('loses nothing if the store is first made inside a batch that fails', async () => {
    localStorage.setItem('k', storedText({ a: 2 }));
    let store!: Store<{ a: number }>;
    expect(() =>
      new Store({}).batch(() => {
        store = openPlain({ a: 1 }).store;
        throw new Error('The batch fails.');
      }),
    ).toThrow('The batch fails.');
    await wait();
    expect([store.snapshot, saved()]).toEqual([{ a: 2 }, { a: 2 }]);
  });

  it('keeps the default of a key that was added later, and writes nothing for loading', async () => {
    localStorage.setItem('k', `\uFEFF${storedText({ a: 2 })}`);
    const setItem = jest.spyOn(Storage.prototype, 'setItem');
    expect(openPlain({ a: 1, b: 1 }).store.snapshot).toEqual({ a: 2, b: 1 });
    await wait();
    expect(setItem).not.toHaveBeenCalled();
  });

  it.each([0, '', null, undefined, false, [1, 2], new Map([[1, 2]])].map((state) => [state]))(
    'keeps the state %p',
    (state) => {
      const first = openPlain<unknown>({ a: 1 });
      first.store.next(state);
      first.destroy();
      expect(openPlain<unknown>({ a: 1 }).store.snapshot).toEqual(state);
    },
  );

  it('treats "__proto__" as an ordinary key', async () => {
    const first = openPlain<object>({});
    first.store.next(JSON.parse('{"__proto__":{"a":1}}'));
    first.destroy();
    expect(Object.entries(openPlain<object>({}).store.snapshot)).toEqual([['__proto__', { a: 1 }]]);
  });

  it('loads and saves only the listed keys, and leaves other stored keys in the storage', async () => {
    localStorage.setItem('k', storedText({ a: 2, b: 2 }));
    const { store, flush } = openPlain({ a: 1, b: 1, c: 1 }, { keys: ['a'] });
    expect(store.snapshot).toEqual({ a: 2, b: 1, c: 1 });
    store.update({ a: 3, b: 3, c: 3 });
    await flush();
    expect(saved()).toEqual({ a: 3, b: 2 });
  });

  it('saves many writes as one, and a store that never rests too', async () => {
    const setItem = jest.spyOn(Storage.prototype, 'setItem');
    const { store } = openPlain({ n: 0 });
    for (let n = 1; n <= 10; n++) {
      store.update({ n });
      await jest.advanceTimersByTimeAsync(20);
    }
    expect(setItem.mock.calls.map(([, text]) => stateIn(text).n)).toEqual([5, 10]);
  });

  it('does not read the state of 10,000 rows until it saves', async () => {
    const { store } = openTasks();
    store.initialize(rows(...Array(10_000).keys()));
    await wait();
    const reads = jest.spyOn(store, 'snapshot', 'get');
    for (let id = 0; id < 100; id++) store.update(id, { title: 'new' });
    expect(reads).not.toHaveBeenCalled();
    await wait();
    expect(reads).toHaveBeenCalled();
    expect(saved().entities[99].title).toBe('new');
  });

  it('saves when the page is hidden, when it is left, and from then on', () => {
    const { store } = openPlain({ n: 0 });
    store.update({ n: 1 });
    jest.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden');
    document.dispatchEvent(new Event('visibilitychange'));
    expect(saved()).toEqual({ n: 1 });
    store.update({ n: 2 });
    window.dispatchEvent(new Event('pagehide'));
    expect(saved()).toEqual({ n: 2 });
    store.update({ n: 3 });
    expect(saved()).toEqual({ n: 3 });
  });

  it('ends with the injector that called it, though the store lives on', async () => {
    const store = new Store({ n: 0 });
    const { destroy } = open(() => store);
    store.update({ n: 1 });
    destroy();
    store.update({ n: 2 });
    await wait();
    expect(saved()).toEqual({ n: 1 });
  });

  it.each([
    [undefined],
    [{ key: '' }],
    [{ key: 'k', version: 1.5 }],
    [{ key: 'k', keys: 'a' }],
    [{ key: 'k', migrate: {} }],
    [{ key: 'k', storage: { getItem: () => null } }],
  ])('refuses the options %j', (options) => {
    const call = () => TestBed.runInInjectionContext(() => persist(new Store({}), options as never));
    expect(thrownBy(call).code).toBe('INVALID_ARGUMENT');
  });

  it('refuses keys of a state that has none, a key in use, and a call without an injection context', () => {
    expect(thrownBy(() => openPlain(1, { keys: ['toFixed'] })).code).toBe('INVALID_ARGUMENT');
    openPlain(1);
    expect(thrownBy(() => openPlain(1)).code).toBe('KEY_IN_USE');
    expect(thrownBy(() => persist(new Store(1), { key: 'a' })).code).toBe('NO_INJECTION_CONTEXT');
  });
});

describe('data of other releases', () => {
  const failing = () => {
    throw new Error('oops');
  };

  it('migrates older data once', async () => {
    localStorage.setItem('k', storedText({ name: 'Ada' }));
    const migrate = jest.fn((old: { name: string }) => ({ names: [old.name] }));
    const first = openPlain({ names: [''] }, { version: 3, migrate });
    expect(first.store.snapshot).toEqual({ names: ['Ada'] });
    await wait();
    first.destroy();
    expect(openPlain({ names: [''] }, { version: 3, migrate }).store.snapshot).toEqual({ names: ['Ada'] });
    expect(migrate.mock.calls).toEqual([[{ name: 'Ada' }, 1]]);
  });

  it.each([
    ['cut-off text', '{"format":1,"ver', {}],
    ['foreign JSON', '{"entities":[]}', {}],
    ['null', 'null', {}],
    ['a value without a state', '{"format":1,"version":1}', {}],
    ['a newer format', '{"format":2}', {}],
    ['a newer version', storedText({}, 2), {}],
    ['a missing migration', storedText({}), { version: 2 }],
    ['a migration that throws', storedText({}), { version: 2, migrate: failing }],
    ['a migration that returns nothing', storedText({}), { version: 2, migrate: () => undefined }],
    ['an async migration', storedText({}), { version: 2, migrate: async () => ({}) }],
    ['rows without ids', storedText({ entities: [{ id: 1 }] }), {}],
    ['a state without the listed keys', storedText(7), { keys: ['entities'] }],
  ])('reports %s once, leaves it, and keeps later changes beside it', async (_, text, options) => {
    localStorage.setItem('k', text);
    const first = openTasks(options);
    first.store.add(rows(1));
    await wait();
    first.store.add(rows(2));
    first.destroy();
    expect(codes()).toEqual(['UNREADABLE_STATE']);

    const second = openTasks(options);
    expect(second.store.entities()).toEqual(rows(1, 2));
    expect(localStorage.getItem('k')).toBe(text);

    await second.clear();
    expect(localStorage).toHaveLength(0);
    second.store.add(rows(3));
    await second.flush();
    expect(saved().entities).toEqual(rows(1, 2, 3));
  });

  it('puts old data and later changes together once the migration is mended', async () => {
    localStorage.setItem('k', storedText({ entities: rows(1), filter: 'old' }));
    const broken = openTasks({ version: 2, migrate: failing });
    broken.store.add(rows(2));
    broken.destroy();
    const { store } = openTasks({ version: 2, migrate: (state: State) => state });
    expect(store.snapshot).toEqual({ entities: rows(1, 2), filter: 'old' });
    await wait();
    expect(Object.keys(localStorage)).toEqual(['k']);
    expect(saved()).toEqual(store.snapshot);
  });

  it('does so for the list of a plain store too', async () => {
    localStorage.setItem('k', storedText({ notes: rows(1) }));
    const broken = openPlain({ notes: rows() }, { version: 2, migrate: failing });
    broken.store.update({ notes: rows(2) });
    broken.destroy();
    await openPlain({ notes: rows() }, { version: 2, migrate: (state) => state }).flush();
    expect(saved()).toEqual({ notes: rows(1, 2) });
  });

  it('does not write over what a newer release saved after this one loaded', async () => {
    localStorage.setItem('k', storedText({ a: 1, b: 1 }));
    const old = openPlain({ a: 0, b: 0 });
    localStorage.setItem('k', storedText({ a: 2, b: 1 }, 2));
    old.store.update({ b: 3 });
    old.destroy();
    expect(saved()).toEqual({ a: 2, b: 1 });
    expect(openPlain({ a: 0, b: 0 }, { version: 2, migrate: (state) => state }).store.snapshot).toEqual({ a: 2, b: 3 });
  });

  it('writes nothing if both keys are unreadable', async () => {
    localStorage.setItem('k', 'x');
    localStorage.setItem('k:meanwhile', 'y');
    const { store, flush } = openPlain(0);
    store.next(1);
    await expect(flush()).rejects.toMatchObject({ code: 'UNREADABLE_STATE' });
    expect({ ...localStorage }).toEqual({ k: 'x', 'k:meanwhile': 'y' });
  });

  it('reports to an ErrorHandler that injects the store', async () => {
    @Injectable({ providedIn: 'root' })
    class Settings extends Store<number> {
      constructor() {
        super(0);
        persist(this, { key: 'k' });
      }
    }
    TestBed.overrideProvider(ErrorHandler, {
      useFactory: () => ({ store: inject(Settings), handleError: (error: unknown) => errors.push(error) }),
    });
    localStorage.setItem('k', 'x');
    TestBed.inject(ErrorHandler);
    await wait();
    expect(codes()).toEqual(['UNREADABLE_STATE']);
  });
});

describe('a storage that fails', () => {
  it('reports a full one once, and saves everything when there is room', async () => {
    const { store, flush } = openPlain({ a: 0, b: 0 });
    const setItem = jest.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
      throw new DOMException('full', 'QuotaExceededError');
    });
    for (const a of [1, 2]) {
      store.update({ a });
      await wait();
    }
    await expect(flush()).rejects.toMatchObject({ code: 'STORAGE_FAILED', cause: { name: 'QuotaExceededError' } });
    expect(codes()).toEqual(['STORAGE_FAILED']);
    setItem.mockRestore();
    store.update({ b: 1 });
    await wait();
    expect(saved()).toEqual({ a: 2, b: 1 });
  });

  it('carries on where naming localStorage throws, and loads before it first writes', async () => {
    localStorage.setItem('k', storedText({ a: 1, b: 1 }));
    const forbidden = jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
      throw new DOMException('no', 'SecurityError');
    });
    const { store, ready, flush } = openPlain({ a: 0, b: 0 });
    store.update({ a: 2 });
    await wait();
    expect([ready(), codes()]).toEqual([true, ['STORAGE_FAILED']]);
    forbidden.mockRestore();
    await flush();
    expect([store.snapshot, saved()]).toEqual(Array(2).fill({ a: 2, b: 1 }));
  });

  it('reports that there is no IndexedDB', async () => {
    const { ready } = openPlain(0, { storage: indexedDbStorage(), sync: true });
    await wait();
    expect([ready(), codes()]).toEqual([true, ['STORAGE_FAILED']]);
  });

  it('keeps the last good value when the state cannot be written as text', async () => {
    localStorage.setItem('k', storedText({ a: 1 }));
    openPlain<{ a: unknown }>({ a: 0 }).store.update({ a: () => 1 });
    await wait();
    expect([codes(), saved()]).toEqual([['NOT_SERIALIZABLE'], { a: 1 }]);
  });
});

describe('an async storage', () => {
  it('keeps both the stored keys and those changed before they arrive', async () => {
    const storage = slowStorage({ k: storedText({ a: 1, b: 1 }) });
    const { store, ready } = openPlain({ a: 0, b: 0 }, { storage });
    store.update({ a: 2 });
    await wait();
    expect(ready()).toBe(false);
    await storage.answer();
    expect([ready(), store.snapshot, stateIn(storage.items.get('k'))]).toEqual([true, { a: 2, b: 1 }, { a: 2, b: 1 }]);
  });

  it('keeps both the stored rows and references, and those added before they arrive', async () => {
    const [ada, bo] = [
      { uid: 1, name: 'Ada' },
      { uid: 2, name: 'Bo' },
    ];
    const storage = slowStorage({ k: storedText({ entities: [{ id: 1, a: 1 }], references: { users: [ada] } }) });
    const options = { idKey: 'id', referencesIdKeys: { users: 'uid' } } as const;
    const { store } = open(() => new EntityStore<object, object, object>({}, options as never), { storage });
    store.addWithReferences([{ id: 2 }, { id: 1, b: 1 }], { users: [bo] });
    await storage.answer();
    expect(store.snapshot).toEqual({ entities: [{ id: 2 }, { id: 1, a: 1, b: 1 }], references: { users: [ada, bo] } });
  });

  it.each([
    ['list with ids', [], [{ id: 1 }], [{ id: 2 }], [{ id: 1 }, { id: 2 }]],
    ['dictionary', {}, { a: 1, b: 1 }, { b: 2 }, { a: 1, b: 2 }],
    ['Map', new Map(), new Map([[1, 'a']]), new Map([[2, 'b']]), new Map(['a', 'b'].map((text, i) => [i + 1, text]))],
    ['Set', new Set(), new Set(['a']), new Set(['b']), new Set(['a', 'b'])],
    ['list with ids that starts as null', null, [{ id: 1 }], [{ id: 2 }], [{ id: 1 }, { id: 2 }]],
    ['Set that starts as undefined', undefined, new Set(['a']), new Set(['b']), new Set(['a', 'b'])],
    ['list without ids', [], ['a'], ['b'], ['b']],
    ['list with one id twice', [], [{ id: 1 }], [{ id: 2 }, { id: 2 }], [{ id: 2 }, { id: 2 }]],
    ['Set of objects', new Set(), new Set([{ a: 1 }]), new Set([{ a: 2 }]), new Set([{ a: 2 }])],
    ['range', { from: 0, to: 9 }, { from: 8, to: 9 }, { from: 0, to: 2 }, { from: 0, to: 2 }],
  ])('merges a %s that changed before it arrived only if it has keys to go by', async (_, initial, old, mine, both) => {
    const storage = slowStorage({ k: storedText({ value: old }) });
    const { store } = openPlain<{ value: unknown }>({ value: initial }, { storage });
    store.update({ value: mine });
    await wait();
    await storage.answer();
    expect([store.snapshot, stateIn(storage.items.get('k'))]).toEqual([{ value: both }, { value: both }]);
  });

  it('still saves when the page is left, after a clear() that failed', async () => {
    const storage = { ...slowStorage(), removeItem: () => Promise.reject(new Error('no')) };
    const { store, clear } = openPlain(0, { storage });
    await storage.answer();
    await expect(clear()).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
    store.next(1);
    window.dispatchEvent(new Event('pagehide'));
    expect(storage.waiting[0].kind).toBe('set');
  });

  it('has one write under way at a time', async () => {
    const storage = slowStorage();
    const { store } = openPlain(0, { storage });
    for (const n of [1, 2, 3]) {
      store.next(n);
      await wait();
      await storage.answer('set');
    }
    expect(storage.waiting).toHaveLength(1);
    await storage.answer();
    expect(stateIn(storage.items.get('k'))).toBe(3);
  });

  it('writes at once when the page is left, and ends right if an earlier write lands after that', async () => {
    const storage = slowStorage();
    const { store, flush } = openPlain(0, { storage });
    store.next(1);
    void flush();
    await storage.answer('set');
    store.next(2);
    window.dispatchEvent(new Event('pagehide'));
    expect(storage.waiting.map(({ kind }) => kind)).toEqual(['set', 'set']);
    await storage.answer();
    expect(stateIn(storage.items.get('k'))).toBe(2);
  });

  it('gives a store that is made again what the last one was still saving', async () => {
    const storage = slowStorage({ k: storedText({ a: 1, b: 1 }) });
    const first = openPlain({ a: 0, b: 0 }, { storage });
    first.store.update({ a: 2 });
    first.destroy();
    const { store } = openPlain({ a: 0, b: 0 }, { storage });
    await storage.answer();
    expect(store.snapshot).toEqual({ a: 2, b: 1 });
  });

  it.each(['get', 'set'])('stays empty after a clear() during a %s, until the next change', async (kind) => {
    const storage = slowStorage({ k: storedText({ a: 1, b: 1 }) });
    const { store, clear, flush } = openPlain({ a: 0, b: 0 }, { storage });
    store.update({ a: 2 });
    void flush();
    await storage.answer(kind);
    store.update({ a: 3 });
    void clear();
    await wait();
    await storage.answer();
    expect(storage.items.size).toBe(0);
    store.update({ b: 4 });
    void flush();
    await storage.answer();
    expect(stateIn(storage.items.get('k'))).toEqual({ a: 3, b: 4 });
  });
});

describe('logging out', () => {
  it('replaces all that is stored with the initial state', async () => {
    localStorage.setItem('k', storedText({ entities: rows(1), filter: 'secret' }));
    openTasks({ keys: ['entities'] });
    saveElsewhere({ entities: rows(1, 2), filter: 'secret' });
    TestBed.inject(StoreFactory).clearAll();
    await wait();
    expect(saved()).toEqual({ entities: [] });
  });

  it('is not undone by a load that was under way', async () => {
    const storage = slowStorage({ k: storedText({ entities: rows(1) }) });
    const { store } = openTasks({ storage });
    TestBed.inject(StoreFactory).clearAll();
    await wait();
    await storage.answer();
    expect([store.entities(), stateIn(storage.items.get('k'))]).toEqual([[], { entities: [] }]);
  });

  it('also drops what this release cannot read, so that a later one does not bring it back', async () => {
    localStorage.setItem('k', storedText({ entities: rows(1) }));
    const old = openTasks();
    saveElsewhere({ entities: rows(1, 2) }, { version: 2 });
    old.store.add(rows(3));
    await wait();
    old.store.clearState();
    old.destroy();
    expect(Object.keys(localStorage)).toEqual(['k']);
    expect(openTasks({ version: 2, migrate: (state: State) => state }).store.entities()).toEqual([]);
  });

  it('is saved by a page that is left before its load has ended', async () => {
    const storage = slowStorage({ k: storedText({ entities: rows(1) }) });
    openTasks({ storage }).store.clearState();
    window.dispatchEvent(new Event('pagehide'));
    storage.waiting.find(({ kind }) => kind === 'set')?.land();
    expect(stateIn(storage.items.get('k'))).toEqual({ entities: [] });
  });

  it('is not undone by the next save, for what the store held before it was persisted', async () => {
    const store = new Tasks();
    store.initializeWithReferences(rows(1), { users: [{ _id: 1, name: 'Ada' }] });
    const { flush } = open<State, Tasks>(() => store);
    store.clearState();
    await flush();
    store.add(rows(2));
    await flush();
    expect(saved()).toEqual({ entities: rows(2) });
  });

  it('with sync, empties a tab whose sessionStorage has rows of its own', async () => {
    const channels: EventTarget[] = [];
    class Channel extends EventTarget {
      constructor() {
        super();
        channels.push(this);
      }
      postMessage(data: unknown) {
        for (const other of channels) if (other !== this) other.dispatchEvent(new MessageEvent('message', { data }));
      }
      close = jest.fn();
    }
    Object.assign(window, { BroadcastChannel: Channel });
    // Two keys stand for the storages of two tabs.
    sessionStorage.setItem('b', storedText({ entities: rows(1) }));
    const [a, b] = ['a', 'b'].map((key) => openTasks({ key, storage: sessionStorage, sync: true }));
    Reflect.deleteProperty(window, 'BroadcastChannel');
    a.store.add(rows(2));
    await wait();
    expect(b.store.entities()).toEqual(rows(1, 2));
    a.store.clearState();
    await wait();
    expect([b.store.entities(), stateIn(sessionStorage.getItem('b'))]).toEqual([[], { entities: [] }]);
  });

  it('drops nothing if its batch fails', async () => {
    const storage = slowStorage({ k: storedText({ entities: rows(1) }) });
    const { store } = openTasks({ storage });
    expect(() => store.batch(() => [store.clearState(), store.add({} as Task)])).toThrow();
    await storage.answer();
    expect(store.entities()).toEqual(rows(1));
  });
});

describe('other tabs', () => {
  it('with sync, takes their changes under its unsaved ones', async () => {
    const { store } = openPlain({ a: 0, b: 0 }, { sync: true });
    store.update({ a: 1 });
    saveElsewhere({ a: 0, b: 2 });
    expect(store.snapshot).toEqual({ a: 1, b: 2 });
    await wait();
    expect(saved()).toEqual({ a: 1, b: 2 });
  });

  it('does not echo, and keeps the undo history when nothing differs', async () => {
    const { store } = openPlain({ a: 0 }, { sync: true });
    const [history, states] = [trackHistory(store), collect(store.state$)];
    store.update({ a: 1 });
    await wait();
    saveElsewhere({ a: 1 });
    expect(history.canUndo()).toBe(true);
    saveElsewhere({ a: 2 });
    const setItem = jest.spyOn(Storage.prototype, 'setItem');
    await wait();
    expect(setItem).not.toHaveBeenCalled();
    expect(states.values).toEqual([{ a: 0 }, { a: 1 }, { a: 2 }]);
  });

  it('saves again what a tab that saved at the same moment wrote over', async () => {
    const { store, flush } = openTasks({ sync: true });
    store.add(rows(1));
    await flush();
    saveElsewhere({ entities: rows(2) }, { step: 0 });
    await wait();
    expect([store.entities(), saved().entities]).toEqual([rows(2, 1), rows(2, 1)]);
  });

  it('without sync, neither shows their changes nor undoes them', async () => {
    localStorage.setItem('k', storedText({ entities: rows(1, 2, 3) }));
    const { store, flush } = openTasks();
    saveElsewhere({ entities: rows(2, 3, 4) });
    store.move(3, 0);
    await flush();
    store.add(rows(5));
    await flush();
    expect([store.entities(), saved().entities]).toEqual([rows(3, 1, 2, 5), rows(3, 2, 4, 5)]);
  });

  it('brings back only the records that it changed, of tables that the other tab dropped whole', async () => {
    const users = (...ids: number[]) => ids.map((_id) => ({ _id, name: 'Ada' }));
    localStorage.setItem('k', storedText({ entities: rows(1, 2), references: { users: users(1), teams: users(1) } }));
    const { store, flush } = open<State, Tasks>(() => new Tasks({}));
    saveElsewhere({});
    store.addWithReferences(rows(3), { users: users(2) });
    await flush();
    expect(saved()).toEqual({ entities: rows(3), references: { users: users(2) } });
  });

  it('keeps the references of a row that the other tab added, when it is emptied', async () => {
    const [ada, bo] = ['Ada', 'Bo'].map((name) => ({ _id: name, name }));
    localStorage.setItem('k', storedText({ entities: rows(1), references: { users: [ada] } }));
    const { store, flush } = openTasks();
    saveElsewhere({ entities: rows(1, 2), references: { users: [ada, bo] } });
    store.clear();
    await flush();
    expect(saved().entities).toEqual(rows(2));
    expect(saved().references.users).toContainEqual(bo);
  });

  it('reports a newer release once, and keeps its own state', () => {
    const { store } = openPlain({ a: 0 }, { sync: true });
    for (const a of [1, 2]) saveElsewhere({ a }, { version: 2 });
    expect([store.snapshot, codes()]).toEqual([{ a: 0 }, ['UNREADABLE_STATE']]);
  });

  it('loses no row that either side added or edited, and brings back none that was only removed', () => {
    const edits = fc.array(fc.constantFrom('keep', 'edit', 'remove'), { minLength: 5, maxLength: 5 });
    const apply = (kinds: string[], fields: Partial<Task>, added: number) => [
      ...kinds.flatMap((kind, _id) => (kind === 'remove' ? [] : [{ _id, ...(kind === 'edit' && fields) }])),
      { _id: added },
    ];
    const property = fc.property(edits, edits, fc.boolean(), (mine, theirs, sync) => {
      localStorage.setItem('k', storedText({ entities: rows(0, 1, 2, 3, 4) }));
      const { store, destroy } = openTasks({ sync });
      store.initialize(apply(mine, { title: 'mine' }, 6));
      saveElsewhere({ entities: apply(theirs, { tags: ['theirs'] }, 5) });
      destroy();
      const expected = mine.flatMap((my, _id) => {
        const fields = { ...(my === 'edit' && { title: 'mine' }), ...(theirs[_id] === 'edit' && { tags: ['theirs'] }) };
        return [my, theirs[_id]].includes('remove') && !Object.keys(fields).length ? [] : [{ _id, ...fields }];
      });
      const found: { _id: number }[] = saved().entities;
      expect(found.sort((a, b) => a._id - b._id)).toEqual([...expected, ...rows(5, 6)]);
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});
