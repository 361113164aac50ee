import { expect, type Page, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { launchOptions } from './chromium';
import type { Release } from './persist/page';

// Playwright turns the back/forward cache off, which users have on.
test.use({ launchOptions: { ...launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache'] } });

let server: Server;
let origin: string;

test.beforeAll(async () => {
  const entryPoints = [join(__dirname, 'persist/page.ts')];
  const [script] = buildSync({ entryPoints, bundle: true, minify: true, write: false }).outputFiles;
  server = createServer(({ url }, response) => {
    const isScript = url === '/page.js';
    response.writeHead(200, {
      'content-type': `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`,
      'cache-control': 'max-age=600',
    });
    response.end(isScript ? script.contents : '<!doctype html><script src="/page.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

test.afterAll(() => {
  server.close();
  server.closeAllConnections();
});

const poll = <R>(read: () => Promise<R>) => expect.poll(read, { intervals: [20] });
const ids = (page: Page) => page.evaluate(() => app.store.entities().map(({ id }) => id));
const errors = (page: Page) => page.evaluate(() => app.errors);
const stored = (page: Page, release: Release) =>
  page.evaluate(async (it) => harness.storageOf(it).getItem('notes'), release);

async function start(page: Page, release: Release) {
  await page.evaluate(async (it) => void (globalThis.app = await harness.start(it)), release);
  await poll(() => page.evaluate(() => app.ready())).toBe(true);
  return page;
}

async function visit(page: Page, release: Release) {
  await page.goto(origin);
  return start(page, release);
}

function add(page: Page, id: number, length = 0) {
  return page.evaluate(
    async (note) => {
      // Random, because IndexedDB compresses large values.
      const text = Array.from({ length: note.length / 8 }, () => Math.random().toFixed(8).slice(2)).join('');
      app.store.add({ id: note.id, text });
      return app.flush().catch((error) => `${error.code} ${error.cause.name}`);
    },
    { id, length },
  );
}

for (const storage of ['localStorage', 'IndexedDB'] as const) {
  test.describe(storage, () => {
    test('a change made just before a reload survives it', async ({ page }) => {
      await visit(page, { storage });
      await Promise.all([
        page.waitForEvent('load'),
        page.evaluate(() => {
          // As late as a change can be, so that no timer saves it.
          addEventListener('beforeunload', () => app.store.add({ id: 1, at: new Date(5) }));
          location.reload();
        }),
      ]);
      await start(page, { storage });
      expect(await page.evaluate(() => app.store.entities())).toEqual([{ id: 1, at: new Date(5) }]);
    });

    test('two tabs keep in step without echo, when they write at once and on logging out', async ({
      page,
      context,
    }) => {
      const release = { storage, sync: true };
      const tabs = [await visit(page, release), await visit(await context.newPage(), release)];
      await add(page, 1);
      await poll(() => ids(tabs[1])).toEqual([1]);
      await tabs[1].evaluate(() => app.flush());
      expect(JSON.parse((await stored(page, release))!).revision).toBe(1);

      await Promise.all(tabs.map((tab, index) => add(tab, index + 2)));
      for (const tab of tabs) await poll(async () => (await ids(tab)).sort()).toEqual([1, 2, 3]);

      await page.evaluate(() => app.logOut());
      await poll(() => ids(tabs[1])).toEqual([]);
      expect(await Promise.all(tabs.map(errors))).toEqual([[], []]);
    });

    test('an old tab leaves the data of a newer version alone, and its changes reach that', async ({
      page,
      context,
    }) => {
      await add(await visit(page, { storage, sync: true }), 1);
      const newer = await visit(await context.newPage(), { storage, sync: true, version: 2, migration: 'works' });
      await add(newer, 2);
      await poll(() => errors(page)).toEqual(['UNREADABLE_STATE']);
      await add(page, 3);
      await poll(() => ids(newer)).toEqual([1, 2, 3]);
      expect(await ids(page)).toEqual([1, 3]);
      expect(JSON.parse((await stored(page, { storage }))!).version).toBe(2);
    });

    test('a full quota leaves the last value, and saving resumes when the state fits', async ({ page, context }) => {
      await page.goto(origin);
      const session = await context.newCDPSession(page);
      await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 200_000 });
      await add(await start(page, { storage }), 1);
      const before = await stored(page, { storage });
      expect(await add(page, 2, storage === 'IndexedDB' ? 1e6 : 5.5e6)).toBe('STORAGE_FAILED QuotaExceededError');
      await page.evaluate(() => app.store.add({ id: 3 }));
      await poll(() => errors(page)).toEqual(['STORAGE_FAILED']);
      expect([await ids(page), await stored(page, { storage })]).toEqual([[1, 2, 3], before]);

      await page.evaluate(() => app.store.remove(2));
      // Now and then Chromium goes on counting a value that it has refused, so IndexedDB needs its usual quota back.
      await session.send('Storage.overrideQuotaForOrigin', { origin });
      await page.evaluate(() => app.flush());
      expect(await ids(await visit(page, { storage }))).toEqual([1, 3]);
    });

    test('a corrupt value stays, and later changes survive a reload', async ({ page }) => {
      await page.goto(origin);
      await page.evaluate((it) => harness.storageOf(it).setItem('notes', '{"format":1,"ver'), { storage });
      await add(await start(page, { storage }), 1);
      expect(await errors(page)).toEqual(['UNREADABLE_STATE']);
      expect(await ids(await visit(page, { storage }))).toEqual([1]);
      expect(await stored(page, { storage })).toBe('{"format":1,"ver');
    });

    test('a migration that throws loses nothing, old or new', async ({ page }) => {
      await add(await visit(page, { storage }), 1);
      await add(await visit(page, { storage, version: 2, migration: 'throws' }), 2);
      expect([await ids(page), await errors(page)]).toEqual([[2], ['UNREADABLE_STATE']]);
      expect(await ids(await visit(page, { storage, version: 2, migration: 'works' }))).toEqual([1, 2]);
    });
  });
}

test('a last write that IndexedDB drops reaches the other tabs, and then the database', async ({ page, context }) => {
  const release = { storage: 'IndexedDB', sync: true } as const;
  await add(await visit(page, release), 1);
  const other = await visit(await context.newPage(), release);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => undefined as never;
    addEventListener('beforeunload', () => app.store.add({ id: 2 }));
  });
  await page.reload();
  await poll(() => ids(other)).toEqual([1, 2]);
  await poll(() => page.evaluate(() => localStorage.length)).toBe(0);
  expect(await ids(await start(page, release))).toEqual([1, 2]);
});

test('tabs with a sessionStorage each get the changes of the other, without echo', async ({ page, context }) => {
  const release = { storage: 'sessionStorage', sync: true } as const;
  await add(await visit(page, release), 1);
  const other = await visit(await context.newPage(), release);
  await add(other, 2);
  await poll(() => ids(page)).toEqual([1, 2]);
  await add(page, 3);
  await poll(() => ids(other)).toEqual([2, 3]);
  expect(JSON.parse((await stored(other, release))!).revision).toBe(2);
  expect(await ids(await visit(other, release))).toEqual([2, 3]);
});

test.describe('the database', () => {
  const release = { storage: 'IndexedDB' } as const;
  const shop = { ...release, database: 'shop' };

  test('can be deleted under live stores, spare copies too, and is made again', async ({ page, context }) => {
    await add(await visit(page, release), 1);
    await visit(await context.newPage(), release);
    await page.evaluate(() => localStorage.setItem('ngx-refstore:spare:closed-route', 'private'));
    expect(await page.evaluate(() => harness.deleteDatabase('ngx-refstore'))).toBe('success');
    expect(await page.evaluate(() => localStorage.length)).toBe(0);

    await page.evaluate(() => app.destroy());
    expect(await ids(await start(page, release))).toEqual([]);
    await add(page, 2);
    expect([await errors(page), await ids(await visit(page, release))]).toEqual([[], [2]]);
  });

  test('is closed when its store ends, after the last save', async ({ page }) => {
    await add(await visit(page, release), 1);
    await page.evaluate(
      () =>
        new Promise<void>((resolve) => {
          const { close } = IDBDatabase.prototype;
          IDBDatabase.prototype.close = function () {
            resolve(close.call(this));
          };
          app.store.add({ id: 2 });
          app.destroy();
        }),
    );
    expect(await ids(await start(page, release))).toEqual([1, 2]);
  });

  for (const first of ['application', 'store']) {
    test(`of the application is refused and unharmed, if the ${first} opens it first`, async ({ page }) => {
      await page.goto(origin);
      if (first === 'application') await page.evaluate(() => harness.useDatabase('shop', 1));
      await start(page, shop);
      const own = () => page.evaluate(() => harness.useDatabase('shop', 1));
      expect(await own()).toEqual({ version: 1, stores: ['orders'] });
      const failure = await page.evaluate(() => (app.store.add({ id: 1 }), app.flush().catch(String)));
      expect(failure).toContain('The database "shop" belongs to other code (it has: orders)');
      expect(await own()).toEqual({ version: 1, stores: ['orders'] });
    });
  }

  test('that 0.1.0 made under a custom name opens, even after the application has upgraded it', async ({ page }) => {
    const text = '{"format":1,"version":1,"revision":1,"state":[{"entities":1},[2],{"id":3},1]}';
    await page.goto(origin);
    await page.evaluate((notes) => harness.useDatabase('shop', 1, 'state', { notes }), text);
    expect(await ids(await start(page, shop))).toEqual([1]);
    await page.evaluate(() => harness.useDatabase('shop', 2));
    await add(page, 2);
    expect([await errors(page), await ids(await visit(page, shop))]).toEqual([[], [1, 2]]);
  });
});

for (const storage of ['localStorage', 'sessionStorage', 'IndexedDB'] as const) {
  for (const sync of [false, true]) {
    test(`a save leaves the last page in the back/forward cache: ${storage}, sync ${sync}`, async ({ page }) => {
      const release = { storage, sync };
      await add(await visit(page, release), 1);
      await page.goto(`${origin}/next`);
      await add(await start(page, release), 2);
      await page.evaluate(() => history.back());
      // A page that was loaded afresh has no app. Playwright loses track of a restored page, so this asks Chromium.
      const session = await page.context().newCDPSession(page);
      const expression = `location.pathname + ' ' + globalThis.app?.store.entities().map(({ id }) => id)`;
      const shown = () => session.send('Runtime.evaluate', { expression }).then(({ result }) => result.value, String);
      await poll(shown).toBe(sync ? '/ 1,2' : '/ 1');

      if (!sync) return;
      await add(await visit(await page.context().newPage(), release), 3);
      await poll(shown).toBe('/ 1,2,3');
    });
  }
}
