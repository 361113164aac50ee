import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/chromium';

const DOCS_URL = 'http://127.0.0.1:4601';

export default defineConfig({
  testDir: 'e2e',
  testIgnore: '**/e2e/install/**',
  workers: 1,
  forbidOnly: !!process.env['CI'],
  reporter: 'list',
  use: { launchOptions, trace: 'retain-on-failure' },
  projects: [
    // Needs `npm run build:demo`. The API keeps its data in memory, so each test starts a server of its own.
    { name: 'demo', testMatch: 'demo*.spec.ts' },
    // These two bundle their pages from the library's source.
    { name: 'persist', testMatch: 'persist*.spec.ts', use: { trace: 'off' } },
    { name: 'stream', testMatch: 'stream*.spec.ts', use: { trace: 'off' } },
    // Needs `npm run build:docs`.
    {
      name: 'docs',
      testDir: 'e2e/docs',
      use: { baseURL: DOCS_URL, trace: 'off' },
      webServer: { command: 'node e2e/serve-docs.mjs', url: DOCS_URL },
    },
  ],
});
