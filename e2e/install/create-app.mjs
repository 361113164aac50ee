import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from './run-command.mjs';

/**
 * @typedef {object} Versions
 * @property {string} cli An exact version, in which the builder and the server-rendering package exist too.
 * @property {{ node: number, npm: number }} [runtime] Major versions. Default: the ones running this.
 */

/**
 * Makes a server-rendered app under `scratch` with `ng new`, and installs its dependencies.
 *
 * @param {string} scratch
 * @param {Versions} versions
 * @returns {Promise<import('./run-command.mjs').Place>}
 */
export async function createApp(scratch, { cli, runtime }) {
  const node = runtime && (await installRuntime(scratch, runtime));
  const parent = mkdtempSync(join(scratch, `angular-${cli}-`));

  // The checkout's own copy of the CLI refuses `ng new`, since it lies inside a workspace.
  const options = ['--defaults', '--strict', '--ssr', '--skip-git', '--skip-install'];
  await runCommand({ folder: parent, node }, 'npx', '--yes', `@angular/cli@${cli}`, 'new', 'app', ...options);

  // The newest builder asks for an @angular/ssr as new as itself, and there is not always one.
  const app = { folder: join(parent, 'app'), node };
  const pins = ['devDependencies.@angular/build', 'dependencies.@angular/ssr'].map((key) => `${key}=${cli}`);
  await runCommand(app, 'npm', 'pkg', 'set', ...pins);
  await runCommand(app, 'npm', 'install');
  return app;
}

/**
 * @param {string} scratch
 * @param {NonNullable<Versions['runtime']>} versions
 * @returns {Promise<string>} The Node executable, which has npm and npx beside it.
 */
async function installRuntime(scratch, { node, npm }) {
  const folder = mkdtempSync(join(scratch, 'node-'));
  await runCommand({ folder }, 'npm', 'install', '--prefix=.', `node@${node}`, `npm@${npm}`);
  return join(folder, 'node_modules/.bin/node');
}
