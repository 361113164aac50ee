import '@angular/compiler';
import { Injector, PLATFORM_ID, runInInjectionContext } from '@angular/core';
import { buildSync } from 'esbuild';
import { Store } from 'ngx-refstore';
import { indexedDbStorage, persist } from 'ngx-refstore/persist';

it('does nothing on the server', async () => {
  const storage = jest.fn(indexedDbStorage);
  const injector = Injector.create({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
  const store = new Store(0);
  const { ready, flush, clear } = runInInjectionContext(injector, () => {
    persist(store, { key: 'k', storage: indexedDbStorage() });
    return persist(store, { key: 'k', storage, sync: true });
  });
  store.next(1);
  await Promise.all([flush(), clear()]);
  expect(ready()).toBe(true);
  expect(storage).not.toHaveBeenCalled();
});

it.each([
  ['persist, transferStore', false],
  ['indexedDbStorage', true],
])('bundles idb-keyval for %s: %p', (names, isBundled) => {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${names} } from './public-api';`, resolveDir: __dirname },
    external: ['@angular/*', 'rxjs'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].text.includes('indexedDB.open')).toBe(isBundled);
});
