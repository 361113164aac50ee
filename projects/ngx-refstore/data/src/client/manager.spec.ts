import { createEnvironmentInjector, EnvironmentInjector, inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  Controller,
  type DataAction,
  type FetchAction,
  injectData,
  injectLive,
  injectSubscription,
  type Manager,
  type Middleware,
  NetworkManager,
  provideDataClient,
  ResetError,
  SubscriptionManager,
  withDefaults,
  withManagers,
} from 'ngx-refstore/data';
import { deferred } from '../../../src/store/store.fixture';
import {
  ann,
  bob,
  controller,
  fakeApi,
  mount,
  reportedErrors,
  settle,
  start,
  thrownBy,
  User,
} from '../../test/data.fixture';
import { before, configure } from './managers.fixture';

let api: ReturnType<typeof fakeApi>;
const refused = new Error('refused');
const refuse = () => Promise.reject(refused);
const use = (middleware: Middleware) => withManagers(() => ({ middleware }));

beforeEach(() => (api = fakeApi()));

describe('actions', () => {
  it('pass the managers in order, before the built-in ones and the cache', async () => {
    const log: string[] = [];
    const logger = (name: string) =>
      use((cache) => (next) => (action) => {
        log.push(`${name} ${action.type} ${api.calls.length} ${cache.get(User, 1)?.name}`);
        return next(action);
      });
    configure(logger('a'), logger('b'));
    void start(api.user, 1);
    await api.last().answer(ann);
    expect(log).toEqual([
      'a fetch 0 undefined',
      'b fetch 0 undefined',
      'a setResponse 1 undefined',
      'b setResponse 1 undefined',
    ]);
  });

  it('stand for every write, with the endpoint, args and key where they apply', () => {
    const seen: DataAction[] = [];
    const cache = configure(use(() => (next) => (action) => (seen.push(action), next(action))));
    const call = { endpoint: api.user, args: [1], key: api.user.key(1) };
    void cache.set(User, ann);
    void cache.setResponse(api.user, 1, ann);
    void cache.setError(api.user, 1, refused);
    void cache.invalidate(api.user, 1);
    void cache.invalidateAll(api.user);
    void cache.expireAll(api.user);
    void cache.resetEntireStore();
    mount(() => injectSubscription(api.user, 1)).destroy();
    expect(seen).toEqual([
      { type: 'set', schema: User, args: [], value: ann },
      { type: 'setResponse', ...call, response: ann },
      { type: 'setError', ...call, error: refused },
      { type: 'invalidate', ...call },
      { type: 'invalidateAll', testKey: api.user.testKey },
      { type: 'expireAll', testKey: api.user.testKey },
      { type: 'reset' },
      { type: 'subscribe', ...call },
      { type: 'unsubscribe', ...call },
    ]);
  });

  it('can be changed', async () => {
    configure(
      use(() => (next) => (action) => next(action.type === 'setResponse' ? { ...action, response: bob } : action)),
    );
    const result = start(api.user, 1);
    await api.last().answer(ann);
    expect(await result).toEqual(bob);
  });
});

describe('a manager that holds back', () => {
  let gate: ReturnType<typeof deferred<undefined>>;
  const hold = (type: DataAction['type']) => {
    gate = deferred();
    return configure(before(type, () => gate.promise));
  };
  const release = () => (gate.resolve(undefined), settle());

  it('a write makes it visible when its Promise resolves, and a bad one reject', async () => {
    const cache = hold('set');
    const [good, bad] = [cache.set(User, ann), cache.set(User, { name: 'No id' })];
    expect(cache.get(User, 1)).toBeUndefined();
    gate.resolve(undefined);
    await expect(bad).rejects.toMatchObject({ name: 'RefstoreError' });
    await good;
    expect(cache.get(User, 1)).toEqual(ann);
  });

  it.each(['fetch', 'setResponse'] as const)('a %s keeps its binding loading', async (type) => {
    hold(type);
    const { ref } = mount(() => injectData(api.user.extend({ fetch: async (_id: number) => ann }), 1));
    await settle();
    expect(ref.status()).toBe('loading');
    await release();
    expect(ref.value()).toEqual(ann);
  });

  it('a fetch until its reader has left sends nothing', async () => {
    hold('fetch');
    mount(() => injectData(api.user, 1)).destroy();
    await release();
    expect(api.calls).toEqual([]);
  });

  it('a fetch past a reset sends nothing, not even a mutation', async () => {
    const cache = hold('fetch');
    const results = [start(api.user, 1), start(api.patch, 1, {})];
    void cache.resetEntireStore();
    await release();
    expect(api.calls).toEqual([]);
    for (const result of results) await expect(result).rejects.toBeInstanceOf(ResetError);
  });

  it('an answer past a reset writes nothing', async () => {
    const cache = hold('setResponse');
    const result = start(api.user, 1);
    await api.last().answer(ann);
    void cache.resetEntireStore();
    await release();
    await expect(result).rejects.toBeInstanceOf(ResetError);
    expect(cache.get(User, 1)).toBeUndefined();
  });
});

describe('a manager that drops', () => {
  const drop = (type: DataAction['type']) =>
    configure(use(() => (next) => async (action) => (action.type === type ? undefined : next(action))));

  it('a write leaves the cache as it was', async () => {
    await drop('set').set(User, ann);
    expect(controller().get(User, 1)).toBeUndefined();
  });

  it.each([
    ['setResponse', () => api.last().answer(ann), 'no response was stored'],
    ['setError', () => api.last().fail(refused), 'refused'],
  ] as const)('a %s leaves the binding with an error, and no loop', async (type, end, message) => {
    drop(type);
    const { ref } = mount(() => injectData(api.user, 1));
    await end();
    expect(ref.error()?.message).toContain(message);
    expect(api.calls).toHaveLength(1);
  });

  it('a fetch can answer it itself', async () => {
    configure(
      use((cache) => (next) => async (action) => {
        if (action.type !== 'fetch') return next(action);
        await cache.dispatch({ ...action, type: 'setResponse', response: ann });
        action.request.resolve();
      }),
    );
    expect(await start(api.user, 1)).toEqual(ann);
    expect(api.calls).toEqual([]);
  });
});

describe('a manager that throws', () => {
  it.each(['fetch', 'setResponse'] as const)("on a %s makes that the request's error", async (type) => {
    const errors = reportedErrors();
    configure(before(type, refuse));
    const user = api.user.extend({ fetch: async (_id: number) => ann });
    const { ref } = mount(() => injectData(user, 1));
    await settle();
    expect(ref.error()).toBe(refused);
    await expect(start(user, 1)).rejects.toBe(refused);
    expect(errors).toEqual([]);
  });

  it('on a write rejects it, and later actions pass', async () => {
    const cache = configure(before('set', refuse));
    await expect(cache.set(User, ann)).rejects.toBe(refused);
    await cache.setResponse(api.user, 2, bob);
    expect([cache.get(User, 1), cache.get(User, 2)]).toEqual([undefined, bob]);
  });

  it.each(['subscribe', 'unsubscribe', 'setError'] as const)('on a %s is reported, once', async (type) => {
    const errors = reportedErrors();
    configure(before(type, refuse));
    const { destroy } = mount(() => injectLive(api.user, 1));
    await api.last().fail(new Error('down'));
    destroy();
    await settle();
    expect(errors).toEqual([refused]);
  });
});

describe('withManagers', () => {
  it('makes classes and factories in an injection context, starts them at once, and ends them', () => {
    const log: string[] = [];
    class Plain implements Manager {
      readonly cache = inject(Controller);
      init() {
        log.push(`init ${this.constructor.name}`);
      }
      cleanup() {
        log.push(`cleanup ${this.constructor.name}`);
      }
    }
    @Injectable()
    class Decorated extends Plain {
      // eslint-disable-next-line @angular-eslint/prefer-inject
      constructor(readonly given: Controller) {
        super();
        expect(given).toBe(this.cache);
      }
    }
    class Derived extends Decorated {}
    function factory() {
      return new Plain();
    }
    TestBed.configureTestingModule({
      providers: [provideDataClient(withManagers(Plain, Decorated, Derived, factory))],
    });
    TestBed.inject(EnvironmentInjector);
    const names = ['Plain', 'Decorated', 'Derived', 'Plain'];
    expect(log.splice(0)).toEqual(names.map((name) => `init ${name}`));
    TestBed.resetTestingModule();
    expect(log).toEqual(names.map((name) => `cleanup ${name}`));
  });

  it('uses the instance of a service that the application injects', () => {
    @Injectable({ providedIn: 'root' })
    class Service implements Manager {
      readonly init = jest.fn();
    }
    configure(withManagers(Service));
    expect(TestBed.inject(Service).init.mock.calls).toEqual([[controller().getState()]]);
  });

  it('lets init write', () => {
    configure(
      withManagers(() => {
        const cache = inject(Controller);
        return { init: () => void cache.set(User, ann) };
      }),
    );
    expect(controller().get(User, 1)).toEqual(ann);
  });

  it('refuses an instance', () => {
    // @ts-expect-error An instance would be shared by all applications.
    expect(thrownBy(() => withManagers({})).message).toContain('a class or a factory');
  });
});

describe('provideDataClient', () => {
  it('adds up defaults', () => {
    const cache = configure(
      withDefaults({ dataExpiryLength: Infinity }),
      withDefaults({ retry: 1, gcTime: undefined }),
    );
    void cache.setResponse(api.user, 1, ann);
    expect(cache.getResponse(api.user, 1).expiresAt).toBe(Infinity);
  });

  it.each([-1, NaN])('refuses a default of %p', (gcTime) => {
    expect(thrownBy(() => withDefaults({ gcTime })).message).toContain('gcTime');
  });

  it('refuses features on a route', () => {
    const providers = [provideDataClient(withDefaults({}))];
    const root = TestBed.inject(EnvironmentInjector);
    expect(thrownBy(() => createEnvironmentInjector(providers, root)).message).toContain('a route');
  });
});

it('takes replacements for the built-in managers from DI', async () => {
  @Injectable()
  class Offline extends NetworkManager {
    protected override async send({ args }: FetchAction) {
      return { id: args[0], name: 'Offline' };
    }
  }
  const types: string[] = [];
  const subscriptions: Manager = { middleware: () => (next) => (action) => (types.push(action.type), next(action)) };
  TestBed.configureTestingModule({
    providers: [
      { provide: NetworkManager, useClass: Offline },
      { provide: SubscriptionManager, useValue: subscriptions },
    ],
  });
  const { ref } = mount(() => injectLive(api.user, 1));
  await settle();
  expect([ref.value()?.name, api.calls]).toEqual(['Offline', []]);
  expect(types).toContain('subscribe');
});
