import { createResource, RestEndpoint, type RestGenerics } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';

class Item extends Entity {}

const loose = (options: RestGenerics & Record<string, unknown>) => new RestEndpoint<RestGenerics>(options);

describe('url', () => {
  it.each<[string, object, string]>([
    ['/a/:id', { id: 0 }, '/a/0'],
    ['/a/:id', { id: 'a/b+c&d 50%' }, '/a/a%2Fb%2Bc%26d%2050%25'],
    ['/a{/:tab}', { tab: null }, '/a'],
    ['/a{/:tab}', { tab: 'x' }, '/a/x'],
    ['/a/*rest', { rest: 'x/y z' }, '/a/x/y%20z'],
    ['/a/*rest', { rest: ['x/y', 2] }, '/a/x%2Fy/2'],
    [
      '/a',
      { z: 1, a: [2, null, 1], none: undefined, no: null, empty: '', 'k&': false },
      '/a?a=2&a=1&empty=&k%26=false&z=1',
    ],
    ['/a', { at: new Date(0) }, '/a?at=1970-01-01T00%3A00%3A00.000Z'],
  ])('of %s with %j is %s', (path, params, url) => {
    expect(loose({ path }).url(params)).toBe(url);
  });

  it.each([undefined, null, '', '.', '..', NaN, {}])('refuses the path parameter %p', (id) => {
    expect(() => loose({ path: '/a/:id' }).url({ id })).toThrow('the parameter "id" is');
    expect(() => loose({ path: '/a/*id' }).url({ id: ['x', id] })).toThrow('the parameter "id" is');
  });

  it('points a nested query at searchToString, which can take it', () => {
    const params = { filter: { a: 1 } };
    expect(() => loose({ path: '/a' }).url(params)).toThrow('searchToString');
    expect(loose({ path: '/a', searchToString: JSON.stringify }).url(params)).toBe('/a?{"filter":{"a":1}}');
  });

  it('takes a prefix with or without a slash, and refuses a host in the path', () => {
    expect(['/api', '/api/'].map((urlPrefix) => loose({ path: '/a', urlPrefix }).url())).toEqual(['/api/a', '/api/a']);
    expect(() => loose({ path: 'http://localhost:3000/a' })).toThrow('A host goes into urlPrefix');
  });
});

it("has the method and the URL for a key, plus a name and a read's body, and knows its own", () => {
  const get = loose({ path: '/a/:id', urlPrefix: '/api' });
  const others = [
    get.extend({ name: 'full "one"' }),
    get.extend({ method: 'POST', sideEffect: false }),
    get.extend({ method: 'PUT' }),
    get.extend({ path: '/a/:id/b' }),
  ] as RestEndpoint[];
  const all = [get, ...others];
  const keys = all.map((each) => each.key({ id: 1, q: 'x' }, { b: 1, a: 2 }));
  expect(keys).toEqual([
    'GET /api/a/1?q=x',
    'GET /api/a/1?q=x #"full \\"one\\""',
    'POST /api/a/1?q=x {"a":2,"b":1}',
    'PUT /api/a/1?q=x',
    'GET /api/a/1/b?q=x',
  ]);
  expect(all.map(({ testKey }) => keys.filter(testKey))).toEqual(keys.map((key) => [key]));
});

it('is a side effect unless it is a GET or a HEAD, or says otherwise', () => {
  const methods = [undefined, 'HEAD', 'POST', 'DELETE'] as const;
  expect(methods.map((method) => loose({ path: '/', method }).sideEffect)).toEqual([false, false, true, true]);
});

it("takes a subclass's fields, lets an option beat them, and keeps the subclass through extend", () => {
  class Api<const O extends RestGenerics> extends RestEndpoint<O> {
    readonly #version = 2;
    override urlPrefix = '/api';
    override method: RestEndpoint['method'] = 'POST';
    override searchToString() {
      return `v=${this.#version}`;
    }
  }
  const plain = new Api({ path: '/a' });
  const given = plain.extend({ urlPrefix: '/other' }).extend({ method: 'GET', searchToString: () => '' });
  expect([plain.key({}), plain.sideEffect, given.key(), given.sideEffect, given instanceof Api]).toEqual([
    'POST /api/a?v=2',
    true,
    'GET /other/a',
    false,
    true,
  ]);
});

it('has derived members only with a Collection, at any depth', () => {
  const list = new schema.Collection([Item]);
  const nested = new RestEndpoint({
    path: '/a',
    schema: { page: new schema.Object({ top: new schema.Query(list, (all) => all) }) },
  });
  expect([nested.push.schema, nested.push.method, nested.move.method, nested.getPage]).toEqual([
    list.push,
    'POST',
    'PATCH',
    undefined,
  ]);
  const { push, getPage } = loose({ path: '/a', schema: [Item], paginationField: 'page' });
  expect([push, getPage]).toEqual([undefined, undefined]);
});

describe('createResource', () => {
  class Api<const O extends RestGenerics> extends RestEndpoint<O> {}
  const Items = createResource({ path: '/:team/items/:id/', schema: Item, Endpoint: Api, urlPrefix: '/api', retry: 3 });

  it('makes six members of the class, which all get its other options', () => {
    const members = Object.entries(Items) as [string, RestEndpoint][];
    expect(members.map(([name, member]) => `${name}: ${member.name}`)).toEqual([
      'get: GET /:team/items/:id/',
      'getList: GET /:team/items/',
      'create: POST /:team/items/',
      'update: PUT /:team/items/:id/',
      'partialUpdate: PATCH /:team/items/:id/',
      'delete: DELETE /:team/items/:id/',
    ]);
    expect(
      members.filter(([, member]) => member instanceof Api && member.retry === 3 && member.urlPrefix === '/api'),
    ).toHaveLength(6);
    expect(Items.create).toBe(Items.getList.push);
  });

  it('is extended in three ways, and stays as it was', () => {
    const More = Items.extend('get', { retry: 0 })
      .extend('history', { path: '/history/:id' })
      .extend({ getList: { path: '/all' }, delete: { retry: 1 } })
      .extend((base) => ({ first: base.history.extend({ path: '/first' }) }));
    expect([More.get.retry, More.first.retry, More.delete.retry, Items.get.retry]).toEqual([0, 0, 1, 3]);
    expect([Object.is(More.create, More.getList.push), More.create.url(), More.history.lookup]).toEqual([
      true,
      '/api/all',
      undefined,
    ]);
  });

  it.each([
    [{ path: '/items', schema: Item }, 'ends in a parameter'],
    [{ path: '/items/:id', schema: [Item] }, 'must be an entity'],
  ])('refuses %j', (options, message) => {
    expect(() => createResource(options as never)).toThrow(message);
  });
});
