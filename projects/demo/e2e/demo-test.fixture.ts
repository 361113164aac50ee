import { test as base, expect } from '@playwright/test';
import { DemoServer } from './demo-server.fixture';
import { DemoWindow } from './demo-window.fixture';

const FIRST_PORT = 4010;

/** Gives each test a server of its own, and fails it if that or a window writes to the console. */
export const test = base.extend<{ server: DemoServer; demo: DemoWindow; colleague: DemoWindow }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  server: async ({}, use, { parallelIndex }) => {
    const server = new DemoServer(FIRST_PORT + parallelIndex);
    await server.start();
    await use(server);
    await server.stop();
    expect(server.errors, "the server's console should be clean").toBe('');
  },

  baseURL: ({ server }, use) => use(server.url),

  demo: async ({ page }, use) => {
    const demo = new DemoWindow(page);
    await use(demo);
    expect(demo.console, 'the console should be clean').toEqual([]);
  },

  colleague: async ({ context }, use) => {
    const colleague = new DemoWindow(await context.newPage());
    await use(colleague);
    expect(colleague.console, "the second window's console should be clean").toEqual([]);
  },
});
