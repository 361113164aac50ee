import { test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Board } from './board.fixture';

const SERVER = join(__dirname, '../../../dist/demo/server/server.mjs');
const FIRST_PORT = 4010;

/** Gives each test a freshly seeded production server, and fails it if the page writes to the console. */
export const test = base.extend<{ board: Board }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  baseURL: async ({}, use, { parallelIndex }) => {
    if (!existsSync(SERVER)) throw new Error('The demo is not built. Run `npm run build:demo` first.');
    const port = FIRST_PORT + parallelIndex;
    const server = spawn(process.execPath, [SERVER], {
      env: { ...process.env, PORT: String(port) },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(server, 'exit');
    try {
      // Its first output says that it is listening.
      await Promise.race([once(server.stdout, 'data'), exited]);
      expect(server.exitCode, `the server should be running on port ${port}`).toBeNull();
      await use(`http://127.0.0.1:${port}`);
    } finally {
      server.kill();
      await exited;
    }
  },

  board: async ({ page }, use) => {
    const messages: string[] = [];
    page.on('pageerror', (error) => messages.push(error.message));
    page.on('console', (message) => {
      // Chromium itself logs each failed request, and some tests make the API fail.
      const isApiFailure = message.text().startsWith('Failed to load') && message.location().url.includes('/api/');
      if (!isApiFailure) messages.push(message.text());
    });
    await use(new Board(page));
    expect(messages, 'the console should be clean').toEqual([]);
  },
});
