import { expectTypeOf } from 'expect-type';
import { Endpoint } from 'ngx-refstore/endpoint';

const getUser = new Endpoint(async (id: string) => ({ id }));

it('fetch is the same as calling the endpoint, taken off it too', async () => {
  const { fetch } = getUser;
  expectTypeOf(fetch).toEqualTypeOf<(id: string) => Promise<{ id: string }>>();
  expect(await fetch('5')).toEqual({ id: '5' });
});

it('the fetch of a copy runs its new function, and validates', async () => {
  const validate = {
    '~standard': { version: 1, vendor: 'test', validate: (value: unknown) => ({ value: [value] }) },
  } as const;
  expect(await getUser.extend({ fetch: async (id: string) => id, validate }).fetch('5')).toEqual(['5']);
});
