import { Component, computed, inject, Injectable, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Store, StoreFactory } from 'ngx-refstore';
import { take } from 'rxjs';
import { collect, microtasks, reruns, scoped, thrownBy } from './store.fixture';

interface State {
  count: number;
  tags: string[];
  extra?: unknown;
}

@Injectable({ providedIn: 'root' })
class CounterStore extends Store<State> {
  constructor() {
    super({ count: 0, tags: [] });
  }
}

const create = () => TestBed.inject(CounterStore);
const counts = (store: CounterStore) => collect(store.select$((state) => state.count)).values;

describe('reading', () => {
  it('gives one state through the Signal, the Observable, snapshot and getState', () => {
    const store = create();
    const { values } = collect(store.state$);
    store.update({ count: 1 });

    expect(values.map((state) => state.count)).toEqual([0, 1]);
    for (const state of [values[1], store.snapshot, store.getState()]) expect(state).toBe(store.state());
  });

  it('hands out read-only Signals and Observables', () => {
    expect(create().state).not.toHaveProperty('set');
    expect(create().state$).not.toHaveProperty('next');
  });

  it('does not track snapshot or getState', () => {
    const store = create();
    const runs = reruns(() => [store.snapshot, store.getState()]);
    store.update({ count: 1 });
    expect(runs()).toBe(0);
  });

  it('fires select and select$ only when the result changes', () => {
    const store = create();
    const runs = reruns(store.select((state) => state.count));
    const values = counts(store);

    store.update({ tags: ['a'] });
    expect([runs(), values]).toEqual([0, [0]]);
    store.update({ count: 2 });
    expect([runs(), values]).toEqual([1, [0, 2]]);
  });

  it('emits from select$ when a Signal that the selector read changes', async () => {
    const factor = signal(1);
    const store = create();
    store.update({ count: 2 });
    const { values } = collect(store.select$((state) => state.count * factor()));
    factor.set(5);
    await microtasks();
    expect(values).toEqual([2, 10]);
  });

  it('fails only the subscription whose selector threw', () => {
    const store = create();
    const failing = collect(store.select$((state) => ['only'][state.count].length));
    const values = counts(store);
    store.update({ count: 1 });
    expect(failing.error).toBeInstanceOf(TypeError);
    expect(values).toEqual([0, 1]);
  });

  it('stops running a selector when its subscriber leaves', () => {
    const store = create();
    const selector = jest.fn((state: State) => state.count);
    store.select$(selector).pipe(take(1)).subscribe();
    store.update({ count: 1 });
    expect(selector).toHaveBeenCalledTimes(1);
  });

  it('lets a computed make and read selectors', () => {
    const store = create();
    expect(computed(() => store.select((state) => state.count)() + store.snapshot.count)()).toBe(0);
  });
});

describe('writing', () => {
  it('merges shallowly with update and setState', () => {
    const store = create();
    store.update({ count: 1, extra: { a: 1 } });
    store.setState((state) => ({ count: state.count + 1, extra: { b: 2 } }));
    expect(store.snapshot).toEqual({ count: 2, tags: [], extra: { b: 2 } });
  });

  it('replaces the state with next', () => {
    const store = create();
    store.update({ extra: 1 });
    store.next({ count: 5, tags: [] });
    expect(store.snapshot).toStrictEqual({ count: 5, tags: [] });
  });

  it('goes back to the initial state exactly', () => {
    const initial = () => ({ at: new Date(5), byId: new Map([[1, 'a']]), none: undefined });
    const store = new Store<Record<string, unknown>>(initial());
    store.update({ at: new Date(6), byId: new Map(), none: 1, added: true });
    store.clearState();
    expect(store.snapshot).toStrictEqual(initial());
  });

  it('notifies nobody and keeps every identity when no value changes', () => {
    const store = create();
    const extra = () => ({ at: new Date(1), ids: new Set([1]), byId: new Map([['a', { b: [NaN] }]]) });
    store.update({ tags: ['a'], extra: extra() });
    const before = store.snapshot;
    const { values } = collect(store.state$);
    const runs = reruns(store.state);

    store.update({});
    store.update({ count: 0, tags: ['a'], extra: extra() });
    store.next({ count: 0, tags: ['a'], extra: extra() });

    expect(store.snapshot).toBe(before);
    expect([values.length, runs()]).toEqual([1, 0]);
  });

  it('keeps the fields of a patch that are equal', () => {
    const store = create();
    const { tags } = store.snapshot;
    store.update({ count: 1, tags: [] });
    expect(store.snapshot.tags).toBe(tags);
  });

  it("neither changes nor freezes the caller's objects", () => {
    const initial = { count: 0, tags: ['a'] };
    const patch = { count: 1 };
    const store = new Store(initial);
    store.update(patch);
    store.update({ count: 2 });
    expect([initial, patch]).toEqual([{ count: 0, tags: ['a'] }, { count: 1 }]);
    expect([initial, initial.tags, patch].some(Object.isFrozen)).toBe(false);
  });

  it('subscribes an effect that writes to nothing', () => {
    const store = create();
    const other = signal(0);
    store.state$.subscribe(() => other());
    const runs = reruns(() => store.update((state) => ({ count: state.count + other() + 1 })));
    store.update({ count: 10 });
    other.set(1);
    expect([runs(), store.snapshot.count]).toEqual([0, 10]);
  });

  it.each([[undefined], [null], [5], [[1]], [() => undefined], [async () => ({})]])('refuses the patch %p', (patch) => {
    const store = create();
    const before = store.snapshot;
    const error = thrownBy(() => store.update(patch as never));
    expect([error.code, error.name]).toEqual(['INVALID_ARGUMENT', 'RefstoreError']);
    expect(error.message).toMatch(/^CounterStore: the patch is .*, but must be an object/);
    expect(store.snapshot).toBe(before);
  });

  it('holds a state that is no object, but cannot merge into it', () => {
    const store = new Store<number[]>([1]);
    store.next([2]);
    expect(thrownBy(() => store.update({} as never)).message).toContain('next()');
    expect(store.snapshot).toEqual([2]);
  });
});

describe('batch', () => {
  it('notifies once, and shows its writes to its own reads', () => {
    const store = create();
    const values = counts(store);
    const result = store.batch(() => {
      store.update({ count: 1 });
      store.update({ count: store.state().count + 1 });
      expect(values).toEqual([0]);
      return 'done';
    });
    expect([result, values]).toEqual(['done', [0, 2]]);
  });

  it('undoes all writes, in every store, if it throws', () => {
    const [store, other] = [create(), new CounterStore()];
    const before = store.snapshot;
    const { values } = collect(store.state$);
    expect(() =>
      store.batch(() => {
        store.update({ count: 1 });
        other.next({ count: store.snapshot.count, tags: [] });
        throw new Error('no');
      }),
    ).toThrow('no');
    expect(store.snapshot).toBe(before);
    expect([values.length, other.snapshot.count]).toEqual([1, 0]);
  });

  it('carries on after an inner batch failed', () => {
    const store = create();
    store.batch(() => {
      store.update({ count: 1 });
      expect(() =>
        store.batch(() => {
          store.update({ count: 2, tags: ['x'] });
          throw new Error('inner');
        }),
      ).toThrow('inner');
    });
    expect(store.snapshot).toEqual({ count: 1, tags: [] });
  });

  it('notifies nobody if its writes cancel out', () => {
    const store = create();
    const { values } = collect(store.state$);
    store.batch(() => [1, 0].forEach((count) => store.update({ count })));
    expect(values).toHaveLength(1);
  });
});

describe('a subscriber that writes', () => {
  it('lets all subscribers see all states in one order', () => {
    const store = create();
    const first = counts(store);
    store.state$.subscribe(({ count }) => count === 1 && [2, 3].forEach((next) => store.update({ count: next })));
    const last = counts(store);
    store.update({ count: 1 });
    expect(first).toEqual([0, 1, 2, 3]);
    expect(last).toEqual(first);
  });

  it('is not re-entered when it writes on its first value', () => {
    const store = create();
    const log: string[] = [];
    store.state$.subscribe(({ count }) => {
      log.push(`in ${count}`);
      store.update({ count: 1 });
      log.push(`out ${count}`);
    });
    expect(log).toEqual(['in 0', 'out 0', 'in 1', 'out 1']);
  });

  it('gives a subscriber that it adds the current state, and no older one', () => {
    const store = create();
    let late: number[] = [];
    store.state$.subscribe(({ count }) => {
      if (count !== 1) return;
      [2, 3].forEach((next) => store.update({ count: next }));
      late = counts(store);
    });
    store.update({ count: 1 });
    expect(late).toEqual([3]);
  });

  it('does not hide a state of another store that the same batch wrote', () => {
    const [store, other] = [create(), new CounterStore()];
    store.state$.subscribe(({ count }) => count && other.update({ count: 2 }));
    const values = counts(other);
    store.batch(() => [store, other].forEach((each) => each.update({ count: 1 })));
    expect(values).toEqual([0, 1, 2]);
  });
});

describe('lifetime', () => {
  it('completes its Observables with its injector, also for late subscribers', () => {
    const { value: store, destroy } = scoped(() => new CounterStore());
    const early = [collect(store.state$), collect(store.select$((state) => state.count))];
    destroy();
    expect(early.map(({ completed }) => completed)).toEqual([true, true]);
    expect(collect(store.state$)).toMatchObject({ values: [{ count: 0 }], completed: true });
  });

  it('is provided on any number of components, and ends with each', () => {
    @Component({ template: '{{ store.state().count }}', providers: [CounterStore] })
    class Counter {
      readonly store = inject(CounterStore);
    }
    const fixtures = Array.from({ length: 50 }, () => TestBed.createComponent(Counter));
    fixtures[0].componentInstance.store.update({ count: 7 });
    fixtures.forEach((fixture) => fixture.detectChanges());
    expect(fixtures.slice(0, 2).map((fixture) => fixture.nativeElement.textContent)).toEqual(['7', '0']);

    fixtures[0].destroy();
    expect(TestBed.inject(StoreFactory).getStores()).toHaveLength(49);
  });

  it('works outside DI, as no live store of an application', () => {
    const store = new CounterStore();
    store.update({ count: 1 });
    expect(counts(store)).toEqual([1]);
    expect(TestBed.inject(StoreFactory).getStores()).toEqual([]);
  });
});

describe('names', () => {
  it("is the name option, else the class's name without the bundler's prefix", () => {
    class _BundledStore extends CounterStore {}
    expect([new Store({}, { name: 'mine' }), create(), new _BundledStore()].map((store) => store.getName())).toEqual([
      'mine',
      'CounterStore',
      'BundledStore',
    ]);
  });

  it('leaves a subclass free to name its own fields', () => {
    class Own extends CounterStore {
      name = 'x';
      options = 'y';
      loading = 'z';
      core = null;
      initialState = null;
    }
    const store = new Own();
    store.update({ count: 1 });
    store.clearState();
    expect([store.getName(), store.snapshot.count, store.name]).toEqual(['Own', 0, 'x']);
  });
});
