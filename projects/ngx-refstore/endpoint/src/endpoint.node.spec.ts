import { Endpoint, RefstoreError } from 'ngx-refstore/endpoint';
import { EMPTY, finalize, NEVER, of, throwError } from 'rxjs';
import { z } from 'zod';

const echo = async (...args: unknown[]) => args;

it('is called like its function, in plain Node', async () => {
  const endpoint = new Endpoint(async function (id: string) {
    return [id, this.signal.aborted];
  });
  expect([await endpoint('5'), await endpoint.call(null, '6'), await endpoint.bind(null, '7')()]).toEqual([
    ['5', false],
    ['6', false],
    ['7', false],
  ]);
});

it("takes an Observable's first value, and rejects for an error, a throw or no value", async () => {
  const failure = new Error('no');
  expect(await new Endpoint(() => of(1, 2))()).toBe(1);
  await expect(new Endpoint(() => throwError(() => failure))()).rejects.toBe(failure);
  await expect(new Endpoint(() => JSON.parse('{'))()).rejects.toMatchObject({ name: 'SyntaxError' });
  await expect(new Endpoint(() => EMPTY, { name: 'empty' })()).rejects.toThrow(
    'empty: the Observable ended without a value',
  );
});

it('unsubscribes when the cache aborts', async () => {
  const [abort, ended] = [new AbortController(), jest.fn()];
  const result = new Endpoint(() => NEVER.pipe(finalize(ended))).ɵrun([], {
    signal: abort.signal,
    inContext: (run) => run(),
  });
  abort.abort();
  await expect(result).rejects.toMatchObject({ name: 'AbortError' });
  expect(ended).toHaveBeenCalledTimes(1);
});

it("gives validate's output, or an error with the paths and all issues", async () => {
  const endpoint = new Endpoint(async (value: unknown) => value, {
    name: 'sizes',
    validate: z.array(z.object({ size: z.coerce.number() })),
  });
  expect(await endpoint([{ size: '1' }])).toEqual([{ size: 1 }]);
  await expect(endpoint([{ size: 1 }, { size: 'x' }])).rejects.toMatchObject({
    code: 'INVALID_RESPONSE',
    message: expect.stringMatching(/^sizes: the response is not valid\. data\[1\]\.size: /),
    cause: [expect.objectContaining({ path: [1, 'size'] })],
  });
});

describe('key', () => {
  const endpoint = new Endpoint(echo, { name: 'get' });

  it('is the name and the arguments as JSON, with sorted keys', () => {
    expect(endpoint.key('a', { z: 1, a: [{ y: null, x: undefined }], at: new Date(0) }, undefined)).toBe(
      'get ["a",{"a":[{"y":null}],"at":"1970-01-01T00:00:00.000Z","z":1}]',
    );
  });

  it('tells apart what JSON would not', () => {
    expect(new Set([null, NaN, Infinity, 10n, '10'].map((value) => endpoint.key(value))).size).toBe(5);
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);

  it.each([[new Set([1])], [{ in: new Map() }], [() => 1], [Symbol('s')], [/a/], [new FormData()], [cycle]])(
    'refuses %p in a read, but not in a mutation',
    (value) => {
      expect(() => endpoint.key(value)).toThrow(RefstoreError);
      expect(endpoint.testKey(endpoint.extend({ sideEffect: true }).key(value))).toBe(true);
    },
  );

  it('is never shared by two endpoints without a name', () => {
    const [a, b] = [new Endpoint(echo), new Endpoint(echo)];
    expect(new Set([a.key(), b.key(), a.extend({}).key()]).size).toBe(3);
    expect([a.testKey(a.key(1)), a.testKey(b.key(1))]).toEqual([true, false]);
  });

  it('is known by testKey, also unbound, and not by an endpoint whose name begins alike', () => {
    const { testKey } = endpoint;
    expect([endpoint, new Endpoint(echo, { name: 'get all' })].map((each) => testKey(each.key()))).toEqual([
      true,
      false,
    ]);
  });
});

it('extends into a changed copy of the same class', async () => {
  class Mine extends Endpoint<unknown[], unknown[]> {}
  const base = new Mine(echo, { name: 'base', dataExpiryLength: 5, retry: 2 });
  const copy = base.extend({ retry: 0, fetch: async (id: number) => id * 2 });
  expect([copy instanceof Mine, copy.name, copy.dataExpiryLength, copy.retry, await copy(2)]).toEqual([
    true,
    'base',
    5,
    0,
    4,
  ]);
  expect([base.retry, await base(2)]).toEqual([2, [2]]);
});

it.each([[{ dataExpiryLength: '5' }], [{ pollFrequency: NaN }], [{ errorExpiryLength: -1 }]])(
  'refuses the options %p',
  (options) => {
    expect(() => new Endpoint(echo, options as never)).toThrow('must be a number of milliseconds');
  },
);
