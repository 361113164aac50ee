// Installs the library into two fresh Angular apps outside the checkout, and runs the same checks in both. They go side
// by side, so that one can compile while the other waits for the network.
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSample } from './build-sample.mjs';
import * as contents from './checks/contents.mjs';
import * as dependencies from './checks/dependencies.mjs';
import * as sample from './checks/sample.mjs';
import * as schematics from './checks/schematics.mjs';
import * as serverRendering from './checks/server-rendering.mjs';
import * as unitTests from './checks/unit-tests.mjs';
import * as withoutAngular from './checks/without-angular.mjs';
import { createApp } from './create-app.mjs';
import { queryPackages } from './query-packages.mjs';
import { readManifest } from './read-manifest.mjs';
import { runCommand } from './run-command.mjs';
import { serveApp } from './serve-app.mjs';

/**
 * @typedef {object} Install
 * @property {import('./run-command.mjs').Place} app The app, with the library installed.
 * @property {string} checkout The root of this repository.
 * @property {string} scratch A temporary folder with no node_modules in it, in which a check may make its own folders.
 * @property {string[]} packagesBefore The app's packages before the library came, as `name@version`.
 *
 * @typedef {import('node:test').TestContext} TestContext
 * @typedef {(t: TestContext, install: Install) => Promise<void>} Check
 * @typedef {(t: TestContext, url: string) => Promise<void>} PageCheck
 */

const checkout = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'ngx-refstore-install-'));

process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
// A signal would otherwise end the process without its exit event.
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

async function pack() {
  await runCommand({ folder: checkout }, 'npm', 'pack', '--pack-destination', scratch);
  return join(scratch, `ngx-refstore-${readManifest(checkout).version}.tgz`);
}

/**
 * @param {TestContext} t
 * @param {import('./create-app.mjs').Versions} versions
 * @param {string | Promise<string>} source What to pass to `npm install`.
 */
async function installAndCheck(t, versions, source) {
  const [app, spec] = await Promise.all([createApp(scratch, versions), source]);
  const packagesBefore = await queryPackages(app, '*');
  // npm 12 takes no git URL without this flag, and older versions do not mind it.
  await runCommand(app, 'npm', 'install', '--allow-git=root', spec);

  // The schematics write the tests that come next, and files that the build compiles.
  for (const { name, check } of [contents, dependencies, withoutAngular, schematics, unitTests]) {
    await t.test(name, (t) => check(t, { app, checkout, scratch, packagesBefore }));
  }

  await t.test('a production build', async (t) => {
    await buildSample(app);
    const url = await serveApp(t, app);
    for (const { name, check } of [sample, serverRendering]) await t.test(name, (t) => check(t, url));
  });
}

await test('a fresh app', { concurrency: true }, async (t) => {
  // npm clones the repository, so this one sees committed work only.
  const gitUrl = `git+${pathToFileURL(checkout)}`;
  await Promise.all([
    t.test('on Angular 21, with the library from a git URL', (t) => installAndCheck(t, { cli: '21.2.32' }, gitUrl)),
    t.test('on Angular 22 and npm 12, with the library from the tarball', (t) =>
      installAndCheck(t, { cli: '22.3.0', runtime: { node: 24, npm: 12 } }, pack()),
    ),
  ]);
});
