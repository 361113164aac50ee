import { effect, PLATFORM_ID, provideEnvironmentInitializer } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Action, beginOptimistic, Store, trackHistory } from 'ngx-refstore';
import { provideDevtools } from 'ngx-refstore/devtools';
import { persist } from 'ngx-refstore/persist';
import { Subject, tap } from 'rxjs';
import { stateIn, storedText } from '../../persist/src/persist.fixture';
import { Tasks } from '../../src/entity/tasks.fixture';
import { collect, reportedErrors, scoped, thrownBy } from '../../src/store/store.fixture';
import { connect } from './devtools.fixture';

class Counter extends Store<number> {
  readonly answers = new Subject<number>();

  constructor() {
    super(0);
  }

  @Action()
  increment(other: Store<number> = this) {
    other.next(other.snapshot + 1);
  }

  @Action()
  load() {
    return this.answers.pipe(tap((answer) => this.next(answer)));
  }
}

const make = <T>(create: () => T) => TestBed.runInInjectionContext(create);
const counter = () => make(() => new Counter());
const plain = <T>(state: T) => make(() => new Store(state, { name: 'Plain' }));
const rows = (length: number) => Array.from({ length }, (_, _id) => ({ _id, title: `T${_id}` }));

let errors: unknown[];
beforeEach(() => void (errors = reportedErrors()));
afterEach(() => expect(errors).toEqual([]));

describe('connecting', () => {
  it('connects once, offers only what works, and disconnects with the application', () => {
    const { configs, listeners } = connect({ name: 'Board' }, [provideDevtools({ name: 'Board' })]);
    expect(configs).toEqual([{ name: 'Board', maxAge: 50, features: { jump: true, pause: true, export: true } }]);
    expect(listeners.size).toBe(1);
    TestBed.resetTestingModule();
    expect(listeners.size).toBe(0);
  });

  it('follows a store that was made before it', () => {
    let store!: Counter;
    const extension = connect({}, [provideEnvironmentInitializer(() => (store = new Counter()))]);
    store.increment();
    expect([extension.state(0).stores, extension.state(1).stores]).toEqual([{ Counter: 0 }, { Counter: 1 }]);
  });

  it.each([true, false])('reads the state on a write only if there is an extension (%p)', (isInstalled) => {
    if (isInstalled) connect();
    else TestBed.configureTestingModule({ providers: [provideDevtools()] });
    const title = jest.fn();
    plain<unknown>(0).next(Object.defineProperty({}, 'title', { get: title, enumerable: true }));
    expect(title.mock.calls.length > 0).toBe(isInstalled);
  });

  it('does nothing on the server', () => {
    expect(connect({}, [{ provide: PLATFORM_ID, useValue: 'server' }]).configs).toEqual([]);
  });

  it.each([1, 2.5, NaN, '9'])('refuses the maxAge %p', (maxAge) => {
    expect(thrownBy(() => connect({ maxAge: maxAge as number })).code).toBe('INVALID_ARGUMENT');
  });
});

describe('the timeline', () => {
  it('names an entry after its action', () => {
    const extension = connect();
    const [store, other] = [counter(), plain(0)];
    store.increment();
    store.increment(other);
    store.next(5);
    store.load();
    store.answers.next(6);
    expect(extension.names().slice(1)).toEqual([
      '[Counter] increment',
      '[Counter] increment',
      '[Counter] write',
      '[Counter] write during load',
    ]);
  });

  it('has one entry for a batch, and none for making a store or for a write that changes nothing or fails', () => {
    const extension = connect();
    const [first, second, tasks] = [counter(), counter(), make(() => new Tasks())];
    first.next(0);
    expect(() => tasks.add([{ _id: 1 }, {} as never])).toThrow();
    first.batch(() => [first.next(1), first.next(2), second.next(3)]);
    expect(extension.entries).toHaveLength(2);
    expect(extension.state().stores).toEqual({ Counter: 2, 'Counter#2': 3, [tasks.getName()]: { entities: [] } });
  });

  it('keeps the order of writes when a subscriber writes', () => {
    const extension = connect();
    const store = counter();
    store.state$.subscribe((count) => count === 1 && store.next(2));
    store.next(1);
    expect([1, 2].map((index) => extension.state(index).stores.Counter)).toEqual([1, 2]);
  });

  it('abridges 10,000 rows, and still tells what changed far down the list', () => {
    const extension = connect();
    const store = make(() => new Tasks());
    const name = store.getName();
    store.initialize(rows(10_000));
    store.update(5000, { title: 'new' });
    expect(extension.state().stores[name].entities).toEqual([...rows(25), '… 9975 more']);
    expect(extension.action().changes).toEqual({
      [`stores.${name}.entities.5000.title`]: { from: 'T5000', to: 'new' },
    });
    store.remove(7000);
    expect(extension.action().changes).toEqual({
      [`stores.${name}.entities.7000`]: { from: [{ _id: 7000, title: 'T7000' }], to: [] },
    });
    store.initialize(store.entities().map((row) => ({ ...row, title: '' })));
    expect(Object.keys(extension.action().changes)).toHaveLength(26);
    for (const { action, state } of extension.entries) expect(action.length + state.length).toBeLessThan(5000);
  });

  it('previews what JSON cannot hold, cycles included', () => {
    const extension = connect();
    const cycle: Record<string, unknown> = {};
    for (let key = 0; key < 50; key++) cycle[key] = cycle;
    const odd = [new Date(0), new Map([[1, 2]]), new Set([1]), 1n, NaN, () => 1, new Error('no'), new Blob()];
    plain<unknown>(0).next({ odd, cycle, text: 'x'.repeat(600) });
    const { Plain } = extension.state().stores;
    expect(Plain.odd).toEqual([
      '1970-01-01T00:00:00.000Z',
      { Map: [[1, 2]] },
      { Set: [1] },
      '1',
      'NaN',
      '[Function]',
      'Error: no',
      '[Blob]',
    ]);
    expect(Plain.text).toBe(`${'x'.repeat(500)}… 100 more`);
    expect(extension.entries[1].state.length).toBeLessThan(100_000);
  });

  it('reports a state that it cannot preview, and lets the write stand', () => {
    connect();
    const state = Object.create({});
    Object.defineProperty(state, 'bad', { enumerable: true, get: () => JSON.parse('{') });
    const store = plain<unknown>(0);
    store.next(state);
    expect(store.snapshot === state).toBe(true);
    expect(errors.splice(0)).toEqual([expect.any(SyntaxError)]);
  });

  it('keeps maxAge entries', () => {
    const extension = connect({ maxAge: 2 });
    const store = counter();
    for (const count of [1, 2, 3]) store.next(count);
    extension.jump(2);
    extension.jump(1);
    expect([store.snapshot, errors.splice(0)]).toMatchObject([2, [{ code: 'INVALID_ARGUMENT' }]]);
  });
});

describe('a jump', () => {
  it.each(['JUMP_TO_ACTION', 'JUMP_TO_STATE'])('by %s brings back the very objects, and adds no entry', (type) => {
    const extension = connect();
    const [store, tasks] = [plain<unknown>(0), make(() => new Tasks())];
    const state = { at: new Date(5), url: new URL('https://example.com') };
    store.next(state);
    tasks.initialize(rows(100));
    const before = tasks.entities();
    store.next(1);
    tasks.remove(50);
    extension.jump(2, type);
    expect(store.snapshot).toBe(state);
    expect(tasks.entities().filter((row, index) => row === before[index])).toHaveLength(100);
    extension.jump(0, type);
    expect([store.snapshot, tasks.entities()]).toEqual([0, []]);
    extension.jump(-1, type);
    expect([store.snapshot, tasks.entities().length, extension.entries.length]).toEqual([1, 99, 5]);
  });

  it('leaves a destroyed store alone', () => {
    const extension = connect();
    const { value: store, destroy } = scoped(() => new Counter());
    store.increment();
    destroy();
    counter().next(7);
    extension.jump(0);
    expect([store.snapshot, extension.state().stores]).toEqual([1, { Counter: 7 }]);
  });

  it('is where the next write goes on from, and the entries after it stay', () => {
    const extension = connect();
    const store = counter();
    for (const count of [10, 20]) store.next(count);
    extension.jump(1);
    store.increment();
    expect(extension.action()).toEqual({
      type: '[Counter] increment',
      changes: { 'stores.Counter': { from: 10, to: 11 } },
    });
    const { values } = collect(store.state$);
    extension.jump(2);
    extension.jump(3);
    expect(values).toEqual([11, 20, 11]);
  });

  it('makes no entry of what an effect writes in answer', () => {
    const extension = connect();
    const [store, runs] = [counter(), plain(0)];
    store.increment();
    make(() => effect(() => store.state() || runs.next(7)));
    extension.jump(0);
    expect([runs.snapshot, extension.entries.length]).toEqual([7, 2]);
  });

  it('ends the undo history of the stores that it changes', () => {
    const extension = connect();
    const stores = [counter(), counter()];
    const histories = stores.map((store) => trackHistory(store));
    for (const store of stores) store.increment();
    extension.jump(1);
    expect(histories.map(({ canUndo }) => canUndo())).toEqual([true, false]);
  });

  it('is not persisted until the application goes on from it', async () => {
    jest.useFakeTimers();
    const extension = connect();
    const [store, other] = [counter(), counter()];
    make(() => persist(store, { key: 'k' }));
    for (const count of [1, 2]) store.next(count);
    extension.jump(1);
    await jest.advanceTimersByTimeAsync(1000);
    expect(stateIn(localStorage.getItem('k'))).toBe(2);
    other.increment();
    await jest.advanceTimersByTimeAsync(1000);
    expect(stateIn(localStorage.getItem('k'))).toBe(1);
    jest.useRealTimers();
  });

  it('stays on show when another tab saves, whose change is there in the present', () => {
    localStorage.clear();
    const extension = connect();
    const [store, other] = [counter(), counter()];
    make(() => persist(store, { key: 'k', sync: true }));
    for (const count of [1, 2]) other.next(count);
    extension.jump(1);
    localStorage.setItem('k', storedText(7));
    window.dispatchEvent(new StorageEvent('storage', { key: 'k' }));
    expect([store.snapshot, other.snapshot]).toEqual([0, 1]);
    extension.jump(-1);
    expect([store.snapshot, other.snapshot]).toEqual([7, 2]);
  });

  it('to the initial state does not keep a logout from the storage', async () => {
    localStorage.clear();
    const extension = connect();
    const store = counter();
    const { flush } = make(() => persist(store, { key: 'k' }));
    store.next(1);
    extension.jump(0);
    store.clearState();
    await flush();
    expect(stateIn(localStorage.getItem('k'))).toBe(0);
  });
});

describe('the other buttons', () => {
  it('commit, revert and reset start the timeline again', () => {
    const extension = connect();
    const store = counter();
    const outcome = () => [store.snapshot, extension.entries.length, extension.state().stores.Counter];
    store.next(1);
    extension.press({ type: 'COMMIT' });
    expect(outcome()).toEqual([1, 1, 1]);
    store.next(2);
    extension.jump(0, 'ROLLBACK');
    expect(outcome()).toEqual([1, 1, 1]);
    extension.press({ type: 'RESET' });
    expect(outcome()).toEqual([0, 1, 0]);
  });

  it('pause adds no entries, and the last one still leads to the present', () => {
    const extension = connect();
    const store = counter();
    store.next(1);
    extension.press({ type: 'PAUSE_RECORDING', status: true });
    store.next(2);
    extension.jump(0);
    extension.jump(-1);
    expect([store.snapshot, extension.entries.length]).toEqual([2, 2]);
    extension.press({ type: 'PAUSE_RECORDING', status: false });
    store.next(3);
    expect(extension.entries).toHaveLength(3);
  });

  it.each(['COMMIT', 'RESET', 'ROLLBACK'])('a pause outlasts %s, in the monitor as in the page', (type) => {
    const extension = connect();
    const store = counter();
    extension.togglePause();
    extension.press({ type }, extension.entries[0].state);
    store.next(1);
    expect([extension.isPaused(), extension.entries.length]).toEqual([true, 1]);
    extension.togglePause();
    store.next(2);
    expect([extension.isPaused(), extension.entries.length]).toEqual([false, 2]);
  });

  it('ignores all other messages', () => {
    const extension = connect();
    const store = counter();
    store.next(1);
    extension.emit({ type: 'START' });
    extension.emit({ type: 'ACTION', payload: { type: 'RESET' } });
    extension.press({ type: 'TOGGLE_ACTION' }, '{}');
    expect([store.snapshot, extension.entries.length]).toEqual([1, 2]);
  });
});

it('logs an optimistic change when it is confirmed, and jumps beneath one that is not', () => {
  const extension = connect();
  const store = plain({ first: 0, second: 0 });
  const [first, second] = [{ first: 1 }, { second: 1 }].map((patch) => beginOptimistic(() => store.update(patch)));
  expect(extension.entries).toHaveLength(1);
  first.commit();
  expect(extension.entries).toHaveLength(2);
  extension.jump(0);
  expect(store.snapshot).toEqual({ first: 0, second: 1 });
  extension.jump(1);
  second.rollback();
  expect(store.snapshot).toEqual({ first: 1, second: 0 });
});
