import type { LaunchOptions } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function findOnPath(): string | undefined {
  const folders = (process.env['PATH'] ?? '').split(delimiter).filter(Boolean);
  return COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}

/** Launches the browser at `CHROMIUM_PATH`, else the one on the PATH, else the one that Playwright installed. */
export const launchOptions: LaunchOptions = {
  executablePath: process.env['CHROMIUM_PATH'] || findOnPath(),
  // The tests talk to 127.0.0.1 alone, and so should the browser.
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--disable-gpu',
    '--no-first-run',
  ],
};
