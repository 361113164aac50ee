import { type EnvironmentProviders, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Controller, injectData } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { provideFixtures } from 'ngx-refstore/testing';
import { z } from 'zod';
import { ann, bob, controller, fakeApi, mount, settle, start, User } from '../../data/test/data.fixture';

const api = fakeApi();
const use = (...providers: EnvironmentProviders[]) => TestBed.configureTestingModule({ providers });

afterEach(() => {
  jest.useRealTimers();
  expect(api.calls).toEqual([]);
});

it("answers through the endpoint's schema, and leaves the fixture alone", async () => {
  const response = Object.freeze({ ...ann });
  use(provideFixtures([{ endpoint: api.user, response }]));
  const { ref } = mount(() => injectData(api.user, 1));
  expect(ref.status()).toBe('loading');
  await settle();
  expect(ref.value()).toBeInstanceOf(User);
  expect(controller().get(User, 1)).toEqual(ann);
});

it('prefers a fixture with the arguments, and then the last, across several calls', async () => {
  use(
    provideFixtures([
      { endpoint: api.user, args: [2], response: bob },
      { endpoint: api.user, response: ann },
    ]),
    provideFixtures([{ endpoint: api.user, response: async (id) => ({ id, name: `User ${id}` }) }]),
  );
  expect([(await start(api.user, 2)).name, (await start(api.user, 3)).name]).toEqual(['Bob', 'User 3']);
});

it('compares arguments as keys do', async () => {
  use(provideFixtures([{ endpoint: api.list, args: [{ a: 1, b: 2 }], response: [] }]));
  expect(await start(api.list, { b: 2, a: 1 })).toEqual([]);
});

it.each([[null], [undefined], [0], [false]])('answers with %p', async (response) => {
  const endpoint = new Endpoint(api.send<[]>('plain'));
  use(provideFixtures([{ endpoint, response }]));
  expect(await start(endpoint)).toBe(response);
});

it('fails with the error, or with what the function throws', async () => {
  const error = new Error('down');
  use(
    provideFixtures([
      { endpoint: api.user, error },
      { endpoint: api.patch, response: () => Promise.reject(error) },
    ]),
  );
  await expect(start(api.user, 1)).rejects.toBe(error);
  await expect(start(api.patch, 1, {})).rejects.toBe(error);
});

it('fails a request that has no fixture, naming its key, and does not retry it', async () => {
  use(provideFixtures([{ endpoint: api.user, args: [1], response: ann }]));
  await expect(start(api.user.extend({ retry: 3 }), 2)).rejects.toMatchObject({
    code: 'NO_FIXTURE',
    message: expect.stringContaining(api.user.key(2)),
  });
});

it('answers after the delay, in an injection context, unless the request is aborted', async () => {
  jest.useFakeTimers();
  const response = jest.fn((id: number) => (inject(Controller), { ...ann, id }));
  use(provideFixtures([{ endpoint: api.user, response, delay: 100 }]));
  const { ref } = mount(() => injectData(api.user, 1));
  mount(() => injectData(api.user, 2)).destroy();
  await jest.advanceTimersByTimeAsync(99);
  expect(ref.status()).toBe('loading');
  await jest.advanceTimersByTimeAsync(1);
  expect([ref.value(), response.mock.calls]).toEqual([ann, [[1]]]);
});

it('answers an extended endpoint, one with a key of its own too, but not a mutation made from a read', async () => {
  const keyed = new Endpoint(api.send<[id: number]>('keyed'), { key: (id) => `/keyed/${id}` });
  use(
    provideFixtures([
      { endpoint: api.user, response: ann },
      { endpoint: keyed, response: 'keyed' },
    ]),
  );
  expect(await start(api.user.extend({ pollFrequency: 5 }), 1)).toEqual(ann);
  expect(await start(keyed.extend({ pollFrequency: 5 }), 1)).toBe('keyed');
  await expect(start(api.user.extend({ sideEffect: true }), 1)).rejects.toMatchObject({ code: 'NO_FIXTURE' });
});

it("is held to the endpoint's validate", async () => {
  const endpoint = new Endpoint(api.send<[]>('count'), { validate: z.number() });
  use(provideFixtures([{ endpoint, response: 'many' }]));
  await expect(start(endpoint)).rejects.toMatchObject({ code: 'INVALID_RESPONSE' });
});
