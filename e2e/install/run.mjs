// Installs the library into a fresh Angular app outside the checkout, first from the packed tarball and then from a git
// URL, and runs every file in checks/ after each install. A check exports its `name` and a `check` function.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createApp } from './create-app.mjs';
import { queryPackages } from './query-packages.mjs';
import { readManifest } from './read-manifest.mjs';
import { runCommand } from './run-command.mjs';

/**
 * @typedef {object} Install
 * @property {string} app The app's folder, with the library installed.
 * @property {string} checkout The root of this repository.
 * @property {string} scratch A temporary folder with no node_modules in it, in which a check may make its own folders.
 * @property {string} spec What was passed to `npm install`.
 * @property {string[]} packagesBefore The app's packages before that, as `name@version`.
 *
 * @typedef {(t: import('node:test').TestContext, install: Install) => Promise<void>} Check
 */

/** @type {{ name: string, check: Check }[]} */
const checks = await Promise.all(
  readdirSync(join(import.meta.dirname, 'checks')).map((file) => import(`./checks/${file}`)),
);

const checkout = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'ngx-refstore-install-'));

process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
// A signal would otherwise end the process without its exit event.
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

await test('a fresh Angular app', async (t) => {
  const app = await createApp(scratch, checkout);
  const packagesBefore = await queryPackages(app, '*');

  /**
   * @param {import('node:test').TestContext} t
   * @param {string} spec
   */
  async function installAndCheck(t, spec) {
    t.after(() => runCommand(app, 'npm', 'uninstall', '--include=dev', 'ngx-refstore'));
    await runCommand(app, 'npm', 'install', '--include=dev', spec);
    for (const { name, check } of checks) {
      await t.test(name, (t) => check(t, { app, checkout, scratch, spec, packagesBefore }));
    }
  }

  await t.test('with the library from the packed tarball', async (t) => {
    await runCommand(checkout, 'npm', 'pack', '--pack-destination', scratch);
    await installAndCheck(t, join(scratch, `ngx-refstore-${readManifest(checkout).version}.tgz`));
  });

  // npm clones the repository, so this sees committed work only.
  await t.test('with the library from a git URL', (t) => installAndCheck(t, `git+${pathToFileURL(checkout)}`));
});
