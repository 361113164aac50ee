import { createEnvironmentInjector, EnvironmentInjector, inject, Injectable, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  Action,
  type PluginContext,
  provideStore,
  Store,
  type StorePlugin,
  type StorePluginNext,
  withPlugins,
} from 'ngx-refstore';
import { catchError, EMPTY, map, of, Subject, switchMap, tap, throwError } from 'rxjs';
import { collect, microtasks, reportedErrors, scoped, thrownBy } from '../store/store.fixture';

class Counter extends Store<{ count: number }> {
  constructor() {
    super({ count: 0 });
  }

  @Action('increase')
  add(step: number) {
    this.update(({ count }) => ({ count: count + step }));
    return step;
  }

  @Action()
  run<R>(body: () => R) {
    return body();
  }
}

const failure = new Error('failed');
let log: unknown[];
let reported: unknown[];

beforeEach(() => {
  log = [];
  reported = reportedErrors();
});

function plugin(handle: StorePlugin['handle']): Type<StorePlugin> {
  return class implements StorePlugin {
    handle = handle;
  };
}

const logging = (name: string) =>
  plugin((ctx, next) => {
    log.push(`${name} before`);
    return next(ctx).pipe(
      tap({ next: (value) => log.push(`${name} got ${value}`), error: () => log.push(`${name} failed`) }),
    );
  });

function create(...plugins: Type<StorePlugin>[]) {
  TestBed.configureTestingModule({ providers: [provideStore(withPlugins(...plugins))] });
  return scoped(() => new Counter()).value;
}

it('wraps an action in the order given', () => {
  expect(create(logging('a'), logging('b')).add(2)).toBe(2);
  expect(log).toEqual(['a before', 'b before', 'b got 2', 'a got 2']);
});

it('gives a plugin the context', () => {
  const contexts: PluginContext[] = [];
  const store = create(plugin((ctx, next) => (contexts.push(ctx), next(ctx))));
  scoped(() => new Counter());
  store.add(2);
  store.run(() => 0);

  expect(contexts[0]).toMatchObject({ store, action: 'increase', args: [2], state: { count: 0 } });
  expect(contexts[0].getState()).toEqual({ count: 2 });
  expect(contexts[0].getAllState()).toEqual({ Counter: { count: 2 }, 'Counter#2': { count: 0 } });
  expect(contexts[1].action).toBe('run');
});

it('shows a plugin Promises and throws, which still reach the caller alone', async () => {
  const store = create(logging('a'));
  expect(await store.run(async () => 1)).toBe(1);
  await expect(store.run(() => Promise.reject(failure))).rejects.toBe(failure);
  expect(() =>
    store.run(() => {
      throw failure;
    }),
  ).toThrow(failure);
  await microtasks();
  expect(log.filter((line) => line !== 'a before')).toEqual(['a got 1', 'a failed', 'a failed']);
  expect(reported).toEqual([]);
});

it("lets a plugin change the arguments, and an Observable's outcome", () => {
  const store = create(
    plugin((ctx, next) => next(ctx.action === 'increase' ? { ...ctx, args: [10] } : ctx)),
    plugin((ctx, next) => next(ctx).pipe(catchError(() => of('recovered')))),
  );
  expect(store.add(1)).toBe(10);
  expect(collect(store.run(() => throwError(() => failure))).values).toEqual(['recovered']);
});

it('lets a plugin hold an action back, or block it', () => {
  const gate = new Subject<void>();
  const store = create(plugin((ctx, next) => (ctx.action === 'run' ? gate.pipe(switchMap(() => next(ctx))) : EMPTY)));
  const body = jest.fn(() => of(1));
  const call = collect(store.run(body));
  store.add(1);
  expect([body.mock.calls.length, store.snapshot.count]).toEqual([0, 0]);
  gate.next();
  expect(call.values).toEqual([1]);
});

it("reports a plugin's own failure, which the caller of a plain action cannot get", async () => {
  const store = create(plugin((ctx, next) => next(ctx).pipe(map(() => JSON.parse('{')))));
  expect(store.add(1)).toBe(1);
  await microtasks();
  expect(reported).toEqual([expect.objectContaining({ name: 'SyntaxError' })]);
});

it('refuses a plugin that returns no Observable', () => {
  const store = create(plugin(() => undefined as never));
  expect(thrownBy(() => store.add(1)).message).toContain('must be an Observable, such as next(ctx)');
  expect(store.actionStatus('add')().pending).toBe(false);
});

it('shows a plugin a call to super once, and a nested action too', () => {
  class Child extends Counter {
    @Action()
    override add(step: number) {
      return super.add(this.run(() => step));
    }
  }
  create(plugin((ctx, next) => (log.push(ctx.action), next(ctx))));
  scoped(() => new Child()).value.add(1);
  expect(log).toEqual(['add', 'run']);
});

it('lets a plugin inject the store that it wraps', () => {
  @Injectable()
  class Nosy implements StorePlugin {
    readonly store = inject(Counter);
    handle(ctx: PluginContext, next: StorePluginNext) {
      log.push(this.store === ctx.store);
      return next(ctx);
    }
  }
  TestBed.configureTestingModule({
    providers: [provideStore(withPlugins(Nosy)), { provide: Counter, useFactory: () => new Counter() }],
  });
  TestBed.inject(Counter).add(1);
  expect(log).toEqual([true]);
});

it("runs a route's plugins inside the application's, and none for a store outside DI", () => {
  create(logging('app'));
  const route = createEnvironmentInjector(
    [provideStore(withPlugins(logging('route'))), { provide: Counter, useFactory: () => new Counter() }],
    TestBed.inject(EnvironmentInjector),
  );
  new Counter().add(1);
  route.get(Counter).add(1);
  expect(log).toEqual(['app before', 'route before', 'route got 1', 'app got 1']);
});
