import { inject, PendingTasks } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData, injectQuery, provideDataClient, withDefaults } from 'ngx-refstore/data';
import { createResource, Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { provideFixtures } from 'ngx-refstore/testing';
import { ann, controller, fakeApi, ids, mount, settle, start, Task, task, User } from '../../../test/data.fixture';
import { renderOnServer } from './transfer.fixture';

/** Each side makes its own endpoints, as two bundles do. */
function bundle() {
  const api = fakeApi();
  const tasks = new schema.Collection([Task], { key: 'tasks' });
  return { ...api, tasks, list: api.list.extend({ schema: tasks }), create: api.create.extend({ schema: tasks.push }) };
}

let server: ReturnType<typeof bundle>;
let browser: ReturnType<typeof bundle>;
let warnings: jest.SpyInstance;
const renderList = (tasks: object[] = [task(1), task(2)], options = {}) =>
  renderOnServer(() => controller().setResponse(server.list.extend(options), tasks));

beforeEach(() => {
  [server, browser] = [bundle(), bundle()];
  warnings = jest.spyOn(console, 'warn').mockImplementation();
  jest.useFakeTimers({ doNotFake: ['queueMicrotask'] });
});
afterEach(() => jest.useRealTimers());

it('has the data on the first read, as instances, and sends no request', async () => {
  await renderList();
  const { list, one, users } = TestBed.runInInjectionContext(() => ({
    list: injectData(browser.list),
    one: injectData(browser.get, 2),
    users: injectQuery(new schema.All(User)),
  }));
  expect([list.status(), one.status()]).toEqual(['resolved', 'resolved']);
  expect(list.value()).toEqual([task(1), task(2)]);
  expect(list.value()?.[1]).toBeInstanceOf(Task);
  expect(one.value()).toBe(list.value()?.[1]);
  expect(users()).toEqual([ann]);
  await settle();
  expect(browser.calls).toEqual([]);
  expect(warnings).not.toHaveBeenCalled();
});

it('holds each record once, and keeps text as text', async () => {
  const title = '</script><b>\u2028&amp;"';
  const json = await renderOnServer(async () => {
    await controller().setResponse(server.list, [task(1, { title }), task('__proto__')]);
    await controller().setResponse(server.get, 1, task(1, { title }));
  });
  expect(json.match(/Ann|script/g)).toEqual(['script', 'Ann'].sort((a, b) => json.indexOf(a) - json.indexOf(b)));
  expect(mount(() => injectData(browser.list)).ref.value()).toEqual([task(1, { title }), task('__proto__')]);
});

it('carries a response without a schema, with its Dates, Maps and undefined', async () => {
  const stats = () => new Endpoint(browser.send('stats'), { name: 'stats' });
  const response = { at: new Date(5), counts: new Map([['a', 1]]), next: undefined };
  await renderOnServer(() => controller().setResponse(stats(), response));
  expect(mount(() => injectData(stats())).ref.value()).toStrictEqual(response);
});

it('carries a dictionary with the key __proto__', async () => {
  const counts = () => new Endpoint(async (): Promise<object> => ({}), { name: 'counts' });
  await renderOnServer(() => controller().setResponse(counts(), JSON.parse('{"__proto__":1}')));
  expect(Object.entries(controller().getResponse(counts()).data ?? {})).toEqual([['__proto__', 1]]);
});

it('carries what was set or deleted, and lets mutations change the carried lists', async () => {
  await renderOnServer(async () => {
    await controller().setResponse(server.list, [task(1), task(2)]);
    await controller().set(User, { id: 1, name: 'Anna' });
    await controller().set(new schema.Invalidate(Task), 2);
  });
  void start(browser.create, {});
  await browser.last().answer({ id: 3, assignee: 1 });
  const list = mount(() => injectData(browser.list)).ref;
  expect(list.value()?.map(({ id, assignee }) => [id, assignee?.name])).toEqual([
    [1, 'Anna'],
    [3, 'Anna'],
  ]);
  expect(browser.names()).toEqual(['create']);
});

it('carries the outcome of answers that crossed, not the last to land', async () => {
  await renderOnServer(async () => {
    void start(server.list);
    void start(server.user, 1);
    await server.calls[1].answer({ id: 1, name: 'Newer' });
    await server.calls[0].answer([task(1)]);
  });
  expect(controller().get(User, 1)?.name).toBe('Newer');
});

it("carries a resource's list with its pages, which a refresh then loads again", async () => {
  const resource = () => createResource({ path: '/tasks/:id', schema: Task, paginationField: 'page' });
  await renderOnServer(async () => {
    const { getList } = resource();
    await controller().setResponse(getList, [task(1)]);
    await controller().setResponse(getList.getPage, { page: 2 }, [task(2)]);
  });
  const { getList } = resource();
  const fixtures = [
    { endpoint: getList, response: [task(3)] },
    { endpoint: getList.getPage, response: [task(4)] },
  ];
  TestBed.configureTestingModule({ providers: [provideFixtures(fixtures)] });
  const list = mount(() => injectData(getList)).ref;
  expect([list.status(), ids(list.value())]).toEqual(['resolved', [1, 2]]);
  list.reload();
  await settle();
  expect(ids(list.value())).toEqual([3, 4]);
});

describe('freshness', () => {
  it.each([-3_600_000, 3_600_000])(
    "goes by the time that was left, with the browser's clock %i ms off",
    async (skew) => {
      await renderOnServer(async () => {
        await controller().setResponse(server.list, [task(1)]);
        jest.advanceTimersByTime(20_000);
      });
      jest.setSystemTime(Date.now() + skew);
      mount(() => injectData(browser.list));
      await jest.advanceTimersByTimeAsync(39_000);
      expect([browser.calls.length, controller().getResponse(browser.list).stale]).toEqual([0, false]);
      jest.advanceTimersByTime(2000);
      expect(controller().getResponse(browser.list).stale).toBe(true);
    },
  );

  it.each([
    ['it is stable', (release: () => void) => release()],
    ['10 s have passed', () => jest.advanceTimersByTime(10_000)],
  ])('counts even data that expires at once as fresh, and collects none, until %s', async (_, endFirstRender) => {
    const options = { dataExpiryLength: 0, invalidIfStale: true };
    await renderList(undefined, options);
    TestBed.configureTestingModule({ providers: [provideDataClient(withDefaults({ gcTime: 0 }))] });
    const release = TestBed.runInInjectionContext(() => inject(PendingTasks).add());
    controller().get(User, 9);
    await jest.advanceTimersByTimeAsync(500);
    const list = browser.list.extend(options);
    const bindings = mount(() => [injectData(list), injectData(browser.get.extend(options), 1)]).ref;
    expect(bindings.map((binding) => binding.status())).toEqual(['resolved', 'resolved']);

    endFirstRender(release);
    await jest.advanceTimersByTimeAsync(100);
    expect(browser.calls).toEqual([]);
    mount(() => injectData(list));
    expect(browser.names()).toEqual(['list']);
  });

  it.each([
    ['expireAll', 'reloading'],
    ['invalidateAll', 'loading'],
    ['resetEntireStore', 'loading'],
  ] as const)('%s reaches a response that nobody has asked for yet', async (method, status) => {
    await renderList();
    void controller()[method](browser.list);
    expect(mount(() => injectData(browser.list)).ref.status()).toBe(status);
  });

  it('counts the time that the page was open before anything used the cache', async () => {
    await renderList();
    jest.advanceTimersByTime(3_600_000);
    const list = mount(() => injectData(browser.list)).ref;
    expect([list.status(), ids(list.value()), browser.names()]).toEqual(['reloading', [1, 2], ['list']]);
  });

  it('collects what nobody asks for', async () => {
    await renderList();
    controller();
    await jest.advanceTimersByTimeAsync(301_000);
    expect(controller().getState().entities).toEqual({});
    expect(mount(() => injectData(browser.list)).ref.status()).toBe('loading');
  });
});

describe('what stays on the server', () => {
  it.each(['before', 'after'])(
    'transfer: false keeps out its fields of a shared record, if it lands %s',
    async (when) => {
      const secret = server.user.extend({ transfer: false });
      const json = await renderOnServer(() => {
        const writes = [
          () => controller().setResponse(secret, 1, { id: 1, name: 'secret name', token: 'secret token' }),
          () => controller().setResponse(server.list, [task(1)]),
        ];
        for (const write of when === 'before' ? writes : writes.reverse()) void write();
      });
      expect(json).not.toContain('secret');
      const [list, user] = mount(() => [injectData(browser.list), injectData(browser.user, 1)] as const).ref;
      expect([list.value(), user.status()]).toEqual([[task(1)], 'loading']);
      expect(warnings).not.toHaveBeenCalled();
    },
  );

  it('leaves out a response that is valid only with the fields of one that stays behind', async () => {
    class Account extends User {
      static override validate(record: object) {
        return 'token' in record ? undefined : 'it has no token';
      }
    }
    const account = () => new Endpoint(browser.send('account'), { name: 'account', schema: Account });
    const json = await renderOnServer(async () => {
      await controller().setResponse(server.user.extend({ transfer: false }), 1, { id: 1, token: 'secret' });
      await controller().setResponse(account(), ann);
      await controller().setResponse(server.list, []);
    });
    expect(json).not.toContain('secret');
    const bindings = mount(() => [injectData(account()), injectData(browser.list)]).ref;
    expect(bindings.map((binding) => binding.status())).toEqual(['loading', 'resolved']);
  });

  it('leaves out errors, guesses, and all from before a reset', async () => {
    const guess = server.patch.extend({ getOptimisticResponse: () => ({ id: 1, title: 'secret guess' }) });
    const json = await renderOnServer(async () => {
      await controller().set(User, { id: 5, name: 'secret of an earlier session' });
      await controller().resetEntireStore();
      await controller().setResponse(server.list, [task(1)]);
      await controller().setError(server.user, 1, new Error('secret failure'));
      void start(guess, 1, {});
    });
    expect(json).not.toContain('secret');
    expect(mount(() => injectData(browser.user, 1)).ref.status()).toBe('loading');
  });

  class Keyless extends Entity {
    id = 0;
  }
  const send = () => Promise.resolve<unknown>([]);

  it.each([
    ['Give its endpoint a name', new Endpoint(send), []],
    ['Give the class Keyless a static key', new Endpoint(send, { name: 'a', schema: [Keyless] }), [{ id: 1 }]],
    ['Give its Collection a key', new Endpoint(send, { name: 'b', schema: new schema.Collection([User]) }), [ann]],
    ['Let it hold plain data at .total', new Endpoint(send, { name: 'c' }), { total: new Keyless() }],
  ])('fetches again what cannot be carried, and says: %s', async (fix, endpoint, response) => {
    await renderOnServer(async () => {
      await controller().setResponse(endpoint, response);
      await controller().setResponse(server.list, [task(1)]);
    });
    expect(warnings.mock.calls).toEqual([[expect.stringContaining(fix)]]);
    const bindings = mount(() => [injectData(endpoint), injectData(browser.list)]).ref;
    expect(bindings.map((binding) => binding.status())).toEqual(['loading', 'resolved']);
  });

  it('carries an endpoint that has a key in place of a name', async () => {
    const keyed = () => new Endpoint(send, { key: () => 'settings' });
    await renderOnServer(() => controller().setResponse(keyed(), 5));
    expect(mount(() => injectData(keyed())).ref.value()).toBe(5);
  });

  it('leaves out just the response that an update has made unwritable', async () => {
    const stats = new Endpoint(send, { name: 'stats' });
    const list = server.list.extend({ update: () => ({ [stats.key()]: () => new Keyless() }) });
    await renderOnServer(async () => {
      await controller().setResponse(stats, {});
      await controller().setResponse(list, [task(1)]);
    });
    const bindings = mount(() => [injectData(stats), injectData(browser.list)]).ref;
    expect(bindings.map((binding) => binding.status())).toEqual(['loading', 'resolved']);
  });

  it('adds nothing to a page that read nothing', async () => {
    expect(await renderOnServer(controller)).toBe('{}');
  });
});
