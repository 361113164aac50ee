import { ApplicationRef, computed } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Action, Store } from 'ngx-refstore';
import {
  concat,
  defer,
  finalize,
  last,
  map,
  NEVER,
  type Observable,
  of,
  Subject,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import { collect, deferred, microtasks, reportedErrors, reruns, scoped, thrownBy } from '../store/store.fixture';

class Actions extends Store<{ value: unknown }> {
  constructor() {
    super({ value: null });
  }

  @Action()
  run<R>(body: () => R) {
    return body();
  }

  @Action()
  load(source: Observable<unknown>) {
    return source.pipe(tap((value) => this.update({ value })));
  }

  @Action({ cancelUncompleted: 'self' })
  latest<R>(body: () => R) {
    return body();
  }

  @Action({ cancelUncompleted: 'store' })
  cancelStore<R>(body: () => R) {
    return body();
  }

  @Action({ cancelUncompleted: 'all' })
  cancelAll() {
    return NEVER;
  }

  @Action({ exhaust: true })
  save<R>(_key: unknown, body: () => R) {
    return body();
  }

  @Action({ background: true })
  poll() {
    return NEVER;
  }
}

const create = () => scoped(() => new Actions()).value;
const failure = new Error('failed');
let reported: unknown[];

beforeEach(() => (reported = reportedErrors()));

it('runs in the decorator mode of its jest project', () => {
  let given: unknown[] = [];
  const probe = (...args: unknown[]): void => void (given = args);
  class Probed {
    @probe
    method() {
      return given;
    }
  }
  const legacy = !(globalThis as { STANDARD_DECORATORS?: boolean }).STANDARD_DECORATORS;
  expect(typeof new Probed().method()[1]).toBe(legacy ? 'string' : 'object');
});

describe('a plain result', () => {
  it('is returned as it is', () => {
    const value = { then: 'not a promise' };
    expect(create().run(() => value)).toBe(value);
    expect(create().run(() => undefined)).toBeUndefined();
  });

  it('throws to the caller, and to nobody else', async () => {
    const store = create();
    expect(() =>
      store.run(() => {
        throw failure;
      }),
    ).toThrow(failure);
    await microtasks();
    expect(store.actionStatus('run')()).toEqual({ pending: false, error: failure });
    expect(reported).toEqual([]);
  });

  it('subscribes a calling effect to nothing that the body reads', () => {
    const store = create();
    const runs = reruns(() => store.run(() => store.state()));
    store.update({ value: 1 });
    expect(runs()).toBe(0);
  });
});

describe('a Promise', () => {
  it('stays a Promise, and is pending until it settles', async () => {
    const store = create();
    const { promise, resolve } = deferred<number>();
    const result = store.run(() => promise);
    expect(result).toBeInstanceOf(Promise);
    expect(store.actionStatus('run')().pending).toBe(true);
    resolve(5);
    expect(await result).toBe(5);
    expect(store.actionStatus('run')().pending).toBe(false);
  });

  it('rejects to the caller, and to nobody else', async () => {
    const store = create();
    await expect(store.run(() => Promise.reject(failure))).rejects.toBe(failure);
    expect(store.actionStatus('run')()).toEqual({ pending: false, error: failure });
    await microtasks();
    expect(reported).toEqual([]);
  });

  it('is left running by a cancellation', async () => {
    const store = create();
    const { promise, resolve } = deferred<number>();
    const result = store.run(() => promise);
    store.cancelUncompleted();
    expect(store.actionStatus('run')().pending).toBe(true);
    resolve(1);
    expect(await result).toBe(1);
  });

  it("is refused under cancelUncompleted: 'self'", () => {
    const error = thrownBy(() => create().latest(() => Promise.resolve()));
    expect(error.code).toBe('UNCANCELLABLE_ACTION');
    expect(error.message).toContain('"latest" returns a Promise, which cannot be stopped');
  });
});

describe('an Observable', () => {
  it('is subscribed once, at once', () => {
    const request = jest.fn(() => of(1));
    const store = create();
    const result = store.load(defer(request));
    expect(store.snapshot.value).toBe(1);
    collect(result);
    collect(result);
    expect(request).toHaveBeenCalledTimes(1);
  });

  it('passes every value on, and replays the last and the ending', () => {
    const source = new Subject<number>();
    const result = create().load(source);
    const early = collect(result);
    [1, 2, 3].forEach((value) => source.next(value));
    source.complete();
    expect(early).toMatchObject({ values: [1, 2, 3], completed: true });
    expect(collect(result)).toMatchObject({ values: [3], completed: true });
    expect(result).not.toHaveProperty('next');
  });

  it('keeps running when its caller unsubscribes', () => {
    const source = new Subject<number>();
    const store = create();
    store.load(source).subscribe().unsubscribe();
    source.next(1);
    expect(store.snapshot.value).toBe(1);
  });

  it('fails to its subscribers, and then not to ErrorHandler', async () => {
    const source = new Subject<number>();
    const store = create();
    const calls = [collect(store.load(source)), collect(store.load(throwError(() => failure)))];
    source.error(failure);
    await microtasks();
    expect(calls.map(({ error }) => error)).toEqual([failure, failure]);
    expect(reported).toEqual([]);
  });

  it.each(['never subscribed', 'left'])('fails to ErrorHandler, once, if the caller %s', async (caller) => {
    const source = new Subject<number>();
    const result = create().load(source);
    if (caller === 'left') result.subscribe().unsubscribe();
    source.error(failure);
    await microtasks();
    expect(reported).toEqual([failure]);
    expect(collect(result).error).toBe(failure);
  });

  it('reports a failure once that came at once, or through another action', async () => {
    const store = create();
    store.run(() => store.load(throwError(() => failure)));
    await microtasks();
    expect(reported).toEqual([failure]);
  });

  it('logs the failure of a store outside DI', async () => {
    const log = jest.spyOn(console, 'error').mockImplementation();
    new Actions().load(throwError(() => failure));
    await microtasks();
    expect(log.mock.calls).toEqual([[expect.anything(), failure]]);
  });
});

describe('cancelling', () => {
  it("'self' ends the earlier call before the new body, and no other method's", () => {
    const store = create();
    const log: string[] = [];
    const source = new Subject<number>();
    const other = collect(store.load(NEVER));
    const first = collect(
      store.latest(() =>
        source.pipe(
          tap((value) => store.update({ value })),
          finalize(() => log.push('finalize')),
        ),
      ),
    );
    store.latest(() => (log.push('body'), NEVER));
    source.next(1);

    expect(log).toEqual(['finalize', 'body']);
    expect([first.completed, first.values, store.snapshot.value, other.completed]).toEqual([true, [], null, false]);
    expect(store.actionStatus('latest')().pending).toBe(true);
  });

  it("'self' leaves another instance alone", () => {
    const first = collect(create().latest(() => NEVER));
    create().latest(() => NEVER);
    expect(first.completed).toBe(false);
  });

  it.each<[string, (store: Actions) => unknown, boolean]>([
    ["the option 'store'", (store) => store.cancelStore(() => NEVER), false],
    ['cancelUncompleted()', (store) => store.cancelUncompleted(), false],
    ["the option 'all'", (store) => store.cancelAll(), true],
    ["cancelUncompleted('all')", (store) => store.cancelUncompleted('all'), true],
  ])('%s reaches as far as it says', (_, cancel, reachesOthers) => {
    const store = create();
    const calls = [store, create(), new Actions()].map((each) => collect(each.load(NEVER)));
    cancel(store);
    expect(calls.map(({ completed }) => completed)).toEqual([true, reachesOthers, false]);
  });

  it('does not let an action carry on when the one it waits for is cancelled with it', () => {
    const store = create();
    const call = collect(
      store.run(() =>
        concat(
          store.load(NEVER),
          defer(() => store.load(of('next step'))),
        ),
      ),
    );
    const needsValue = collect(store.run(() => store.load(NEVER).pipe(last())));
    store.cancelUncompleted();
    expect([store.snapshot.value, call.values, call.completed]).toEqual([null, [], true]);
    expect([needsValue.error, needsValue.completed]).toEqual([undefined, true]);
  });

  it('nor when that one belongs to another store', () => {
    const [inner, outer] = [create(), create()];
    outer.load(inner.load(NEVER).pipe(toArray()));
    inner.cancelUncompleted('all');
    expect(outer.snapshot.value).toBeNull();
  });

  it('does not start an action that is queued behind a cancelled one', () => {
    const store = create();
    const turn = new Subject<never>();
    store.load(NEVER.pipe(finalize(() => turn.complete())));
    store.load(concat(turn, of('queued')));
    store.cancelUncompleted();
    expect(store.snapshot.value).toBeNull();
  });

  it('reports a finalize that throws, and still ends the call', () => {
    const store = create();
    const call = collect(store.load(NEVER.pipe(finalize(() => store.update(null as never)))));
    store.cancelUncompleted();
    expect(reported.map(String)).toEqual([expect.stringContaining('the patch is null')]);
    expect([call.completed, store.actionStatus('load')().pending]).toEqual([true, false]);
  });

  it('does not cancel the action whose body makes the call', () => {
    const store = create();
    expect(collect(store.run(() => store.cancelStore(() => NEVER))).completed).toBe(false);
  });

  it('stops an action that cancels itself while it emits at once', () => {
    const store = create();
    store.load(of(1, 2, 3).pipe(tap((value) => value === 2 && store.cancelUncompleted())));
    expect(store.actionStatus('load')().pending).toBe(false);
    expect(store.snapshot.value).not.toBe(3);
  });

  it('happens on destroy, after which nothing is subscribed', () => {
    const { value: store, destroy } = scoped(() => new Actions());
    const source = new Subject<number>();
    const before = collect(store.load(source));
    destroy();
    const after = collect(store.load(source));
    expect([before.completed, after.completed, source.observed]).toEqual([true, true, false]);
  });
});

describe('exhaust', () => {
  it('gives a call with equal arguments the running result, until that ends', () => {
    const store = create();
    const source = new Subject<number>();
    const body = jest.fn(() => source);
    const first = store.save({ id: 1 }, body);

    expect(store.save({ id: 1 }, body)).toBe(first);
    expect(store.save({ id: 2 }, body)).not.toBe(first);
    source.complete();
    expect(store.save({ id: 1 }, body)).not.toBe(first);
    expect(body).toHaveBeenCalledTimes(3);
  });

  it('shares a Promise too', async () => {
    const store = create();
    const body = jest.fn(async () => 1);
    expect(await Promise.all([store.save(1, body), store.save(1, body)])).toEqual([1, 1]);
    await store.save(1, body);
    expect(body).toHaveBeenCalledTimes(2);
  });

  it('does not take two Files for equal', () => {
    const store = create();
    const body = jest.fn(() => NEVER);
    for (const name of ['a', 'b']) store.save(new File([], name), body);
    expect(body).toHaveBeenCalledTimes(2);
  });
});

describe('actionStatus', () => {
  it('is pending while any call runs, and a new call clears the error', () => {
    const store = create();
    const status = store.actionStatus('load');
    const [first, second] = [new Subject<number>(), new Subject<number>()];
    expect(status()).toEqual({ pending: false, error: undefined });

    collect(store.load(first));
    store.load(second);
    first.error(failure);
    expect(status()).toEqual({ pending: true, error: failure });
    second.complete();
    expect(status()).toEqual({ pending: false, error: failure });
    store.load(NEVER);
    expect(status()).toEqual({ pending: true, error: undefined });
  });

  it('has settled when the caller hears of the ending', () => {
    const store = create();
    const source = new Subject<number>();
    const pending: boolean[] = [];
    store.load(source).subscribe({ complete: () => pending.push(store.actionStatus('load')().pending) });
    source.complete();
    expect(pending).toEqual([false]);
  });

  it('does not fire for a synchronous call', () => {
    const store = create();
    const runs = reruns(store.actionStatus('run'));
    store.run(() => 1);
    expect(runs()).toBe(0);
  });

  it('can be asked for inside a computed', () => {
    const store = create();
    const pending = computed(() => store.actionStatus('load')().pending);
    expect(pending()).toBe(false);
    store.load(NEVER);
    expect(pending()).toBe(true);
  });

  it('refuses a method that is no action', () => {
    expect(thrownBy(create().actionStatus('getName')).message).toContain('"getName" is not an action');
  });
});

describe('stability', () => {
  const isStable = () => {
    TestBed.tick();
    return collect(TestBed.inject(ApplicationRef).isStable).values[0];
  };

  it('waits for the first value', () => {
    const source = new Subject<number>();
    create().load(source);
    expect(isStable()).toBe(false);
    source.next(1);
    expect(isStable()).toBe(true);
  });

  it('waits for no action that is in the background, cancelled or destroyed', () => {
    const { value: store, destroy } = scoped(() => new Actions());
    store.poll();
    expect(isStable()).toBe(true);
    store.load(NEVER);
    store.cancelUncompleted();
    expect(isStable()).toBe(true);
    void store.run(() => deferred().promise);
    expect(isStable()).toBe(false);
    destroy();
    expect(isStable()).toBe(true);
  });
});

describe('inheritance', () => {
  class Inherits extends Actions {}
  class Overrides extends Actions {
    @Action({ cancelUncompleted: 'self', exhaust: true })
    override load(source: Observable<unknown>) {
      return super.load(source).pipe(map((value) => `${value}!`));
    }
  }

  it.each([
    [Inherits, 1],
    [Overrides, '1!'],
  ])('runs the body once in %p', (Class, expected) => {
    const source = new Subject<number>();
    const request = jest.fn(() => source);
    const store = scoped(() => new Class()).value;
    const call = collect(store.load(defer(request)));
    source.next(1);
    source.complete();
    expect(request).toHaveBeenCalledTimes(1);
    expect([call.values, store.actionStatus('load')().pending]).toEqual([[expected], false]);
  });

  it("cancels the base class's part with the override", () => {
    const source = new Subject<number>();
    const store = new Overrides();
    store.load(source);
    store.load(NEVER);
    expect(source.observed).toBe(false);
  });
});

describe('misuse', () => {
  it('names a method that is called off its store', () => {
    const { run } = create();
    expect(thrownBy(() => run(() => 1)).message).toContain('"run" is not a method called on a Store');
  });

  it('refuses a field', () => {
    const define = () => {
      class Wrong extends Actions {
        // @ts-expect-error Only methods can be actions.
        @Action() field = () => 1;
      }
      return Wrong;
    };
    expect(thrownBy(define).code).toBe('INVALID_ACTION');
  });
});
