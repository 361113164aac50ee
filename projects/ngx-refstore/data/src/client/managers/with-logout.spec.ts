import { inject } from '@angular/core';
import { Controller, injectData, type LogoutOptions, withLogout } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { ann, controller, mount, reportedErrors, settle, start, User } from '../../../test/data.fixture';
import { configure } from '../managers.fixture';

const unauthorized = { status: 401 };
let isLoggedIn: boolean;
let sent: string[];
let logouts: number;

async function serve(path: string) {
  sent.push(path);
  if (path === 'login') isLoggedIn = true;
  if (!isLoggedIn && !path.startsWith('public')) throw unauthorized;
  return path;
}
const read = new Endpoint(serve, { name: 'read' });
const post = new Endpoint(serve, { name: 'post', sideEffect: true });

function setUp(options: LogoutOptions = {}) {
  return configure(withLogout({ ...options, handleLogout: (cache) => (logouts++, options.handleLogout?.(cache)) }));
}
async function send(endpoint: typeof read | typeof post, path: string) {
  void start(endpoint, path);
  await quiet();
}
/** Long enough for a loop to show. */
async function quiet() {
  for (let round = 0; round < 5; round++) await settle();
}

beforeEach(() => ([isLoggedIn, sent, logouts] = [false, [], 0]));

it('resets the cache on a 401, then calls handleLogout in an injection context', async () => {
  const handleLogout = jest.fn((cache: Controller) => [cache === inject(Controller), cache.get(User, 1)]);
  void setUp({ handleLogout }).set(User, ann);
  await expect(start(read, 'a')).rejects.toBe(unauthorized);
  await quiet();
  expect(handleLogout.mock.results).toEqual([{ type: 'return', value: [true, undefined] }]);
});

it('needs no options', async () => {
  void configure(withLogout()).set(User, ann);
  await send(post, 'a');
  expect(controller().get(User, 1)).toBeUndefined();
});

it('lets shouldLogout decide', async () => {
  const cache = setUp({ shouldLogout: (error) => error === 'expired' });
  await send(read, 'a');
  expect(logouts).toBe(0);
  void cache.setError(read, 'b', 'expired');
  await quiet();
  expect(logouts).toBe(1);
});

it.each([[['a', 'b', 'c']], [['a', 'public', 'b']], [['public', 'b', 'a']]])(
  'logs out once, and without a loop, for a page that reads %j',
  async (paths) => {
    setUp();
    const { ref } = mount(() => paths.map((path) => injectData(read, path)));
    await quiet();
    expect([logouts, sent]).toEqual([1, [...paths, ...paths]]);
    expect(ref.map((each) => each.value() ?? each.error()?.cause)).toEqual(
      paths.map((path) => (path === 'public' ? path : unauthorized)),
    );
  },
);

it('logs out once when a refetch that is public is answered before one that had not been refused', async () => {
  setUp();
  isLoggedIn = true;
  mount(() => [injectData(read, 'public'), injectData(read, 'a')]);
  await quiet();
  isLoggedIn = false;
  await send(post, 'save');
  expect(logouts).toBe(1);
});

it('logs out once when a private read depends on a public one', async () => {
  setUp();
  mount(() => {
    const first = injectData(read, 'public');
    return injectData(read, () => first.value() && 'a');
  });
  await quiet();
  expect([logouts, sent]).toEqual([1, ['public', 'a', 'public', 'a']]);
});

it.each(['public logout', 'logout'])('does not take a "%s" that handleLogout sends for a login', async (path) => {
  setUp({ handleLogout: () => void start(post, path) });
  await send(read, 'a');
  await send(read, 'a');
  await send(read, 'b');
  expect(logouts).toBe(1);
});

it('ends a second session, even at the request that ended the first', async () => {
  setUp();
  await send(read, 'a');
  await send(post, 'login');
  isLoggedIn = false;
  await send(read, 'a');
  expect(logouts).toBe(2);
});

it('ends a second session that began outside the cache', async () => {
  setUp();
  await send(read, 'a');
  await send(read, 'b');
  isLoggedIn = true;
  await send(read, 'a');
  isLoggedIn = false;
  await send(read, 'b');
  expect(logouts).toBe(2);
});

it('does not end a new session for a late refusal from before it', async () => {
  setUp();
  await send(read, 'a');
  let refuse!: (error: unknown) => void;
  void start(new Endpoint(() => new Promise((_resolve, reject) => (refuse = reject))));
  await send(post, 'login');
  refuse(unauthorized);
  await quiet();
  expect(logouts).toBe(1);
});

it('reports a handleLogout that fails', async () => {
  const errors = reportedErrors();
  setUp({ handleLogout: () => Promise.reject('broken') });
  await send(read, 'a');
  expect(errors).toEqual(['broken']);
});
