import { expectTypeOf } from 'expect-type';
import { Endpoint } from 'ngx-refstore/endpoint';
import { type Fixture, provideFixtures } from 'ngx-refstore/testing';

const getUser = new Endpoint(async (id: string) => ({ id }));
const add = new Endpoint(async (a: number, b: number) => a + b, { sideEffect: true });

provideFixtures([
  { endpoint: getUser, args: ['1'], response: { id: '1' }, delay: 5 },
  { endpoint: getUser, response: (id) => expectTypeOf(id).toEqualTypeOf<string>() },
  { endpoint: add, response: async (a, b) => a + b },
  { endpoint: add, args: [1, 2], error: { status: 500 } },
]);

const own: Fixture<typeof getUser> = { endpoint: getUser, response: (id) => ({ id: id.trim() }) };
const shared: Fixture[] = [{ endpoint: add, response: 3 }, own];
provideFixtures(shared);
provideFixtures([own, ...shared]);
provideFixtures(['1', '2'].map((id): Fixture<typeof getUser> => ({ endpoint: getUser, args: [id], response: { id } })));

// @ts-expect-error The id is text.
provideFixtures([{ endpoint: getUser, args: [1], response: {} }]);
// @ts-expect-error It needs a response or an error.
provideFixtures([{ endpoint: getUser }]);
// @ts-expect-error It cannot have both.
provideFixtures([{ endpoint: getUser, response: {}, error: 'down' }]);
