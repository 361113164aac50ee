import { TestBed } from '@angular/core/testing';
import { injectCached, injectData, withRefetchOnFocus } from 'ngx-refstore/data';
import { ann, fakeApi, mount, settle } from '../../../test/data.fixture';
import { configure, pass, setOnline, setVisible } from '../managers.fixture';

let api: ReturnType<typeof fakeApi>;
const focus = () => window.dispatchEvent(new Event('focus'));

beforeEach(() => {
  jest.useFakeTimers();
  api = fakeApi();
});
afterEach(() => jest.useRealTimers());

it.each([
  ['the tab', () => setVisible(true)],
  ['the network', () => setOnline(true)],
  ['the focus', focus],
])('fetches just the stale data on show when %s comes back', async (_name, comeBack) => {
  const cache = configure(withRefetchOnFocus());
  for (const id of [1, 2, 3]) void cache.setResponse(api.user, id, { ...ann, id });
  const { ref } = mount(() => injectData(api.user, 1));
  mount(() => injectCached(api.user, 2));
  await pass(60_000);
  void cache.setResponse(api.user, 4, { ...ann, id: 4 });
  mount(() => injectData(api.user, 4));
  comeBack();
  await settle();
  focus();
  await settle();
  expect(api.calls.map(({ args }) => args)).toEqual([[1]]);
  expect([ref.status(), ref.value()]).toEqual(['reloading', ann]);
});

it('tries a failed read again, but not while the tab is hidden', async () => {
  configure(withRefetchOnFocus());
  mount(() => injectData(api.user, 1));
  await api.last().fail(new Error('offline'));
  setVisible(false);
  setOnline(true);
  await settle();
  expect(api.calls).toHaveLength(1);
  setVisible(true);
  await settle();
  expect(api.calls).toHaveLength(2);
});

it('stops listening with the application', () => {
  const [add, remove] = [jest.spyOn(window, 'addEventListener'), jest.spyOn(window, 'removeEventListener')];
  configure(withRefetchOnFocus());
  TestBed.resetTestingModule();
  expect(add).toHaveBeenCalled();
  expect(remove.mock.calls).toEqual(add.mock.calls);
});
