import { join } from 'node:path';
import { readManifest } from './read-manifest.mjs';
import { runCommand } from './run-command.mjs';

/**
 * Makes an app in `parent` with `ng new`, at the checkout's version of the CLI, and installs its dependencies.
 *
 * @param {string} parent
 * @param {string} checkout
 * @returns {Promise<string>} The app's folder.
 */
export async function createApp(parent, checkout) {
  // The checkout's own copy of the CLI refuses `ng new`, since it lies inside a workspace.
  const cli = `@angular/cli@${readManifest(checkout, 'node_modules/@angular/cli').version}`;
  await runCommand(
    parent,
    'npx',
    '--yes',
    cli,
    'new',
    'app',
    '--defaults',
    '--minimal',
    '--skip-git',
    '--skip-install',
  );

  // The CLI asks for a builder as new as itself, and there is not always one.
  const app = join(parent, 'app');
  const builder = `@angular/build@${readManifest(checkout).devDependencies['@angular/build']}`;
  await runCommand(app, 'npm', 'install', '--include=dev', '--save-dev', builder);
  return app;
}
