import { type AnyEndpoint, Endpoint, RestEndpoint } from 'ngx-refstore/endpoint';
import { controller } from '../../../test/data.fixture';

const plain = new Endpoint(async () => 1, { key: () => 'own' });
const rest = new RestEndpoint({ path: '/count', key: () => 'own' });

it.each<[string, AnyEndpoint, AnyEndpoint, AnyEndpoint]>([
  ['an Endpoint', plain, plain.extend({ pollFrequency: 5 }), plain.extend({ key: () => 'other' })],
  ['a RestEndpoint', rest, rest.extend({ pollFrequency: 5 }), rest.extend({ key: () => 'other' })],
])('invalidateAll finds the custom key of %s that was last used through a copy', (_, original, copy, other) => {
  void controller().setResponse(copy, 1);
  void controller().setResponse(other, 2);
  void controller().invalidateAll(original);
  expect([copy, other].map((endpoint) => controller().getResponse(endpoint).data)).toEqual([undefined, 2]);
});
