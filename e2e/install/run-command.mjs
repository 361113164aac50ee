/* global AbortController */
import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';

const TIME_LIMIT_MS = 5 * 60_000;

/**
 * @typedef {object} Place
 * @property {string} folder
 * @property {string} [node] The Node executable that is used there. Default: the one running this.
 */

// `npm run` puts the checkout's tools on the PATH, where they would stand in for any that an install lacks.
const path = (process.env['PATH'] ?? '').split(delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder));

const settings = {
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_include: 'dev',
};

const exiting = new AbortController();
process.on('exit', () => exiting.abort());

/**
 * Runs a command as a user would in that place. If it fails, the error carries all that it printed.
 *
 * @param {Place} place
 * @param {string} command
 * @param {...string} args
 * @returns {Promise<{ stdout: string, stderr: string }>}
 */
export function runCommand({ folder: cwd, node = process.execPath }, command, ...args) {
  const env = { ...process.env, ...settings, PATH: [dirname(node), ...path].join(delimiter) };
  return new Promise((resolve, reject) => {
    const options = { cwd, env, timeout: TIME_LIMIT_MS, signal: exiting.signal, maxBuffer: Infinity };
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) return resolve({ stdout, stderr });
      const ending = error.killed ? 'ran out of time' : `failed (${error.code ?? error.signal})`;
      reject(new Error(`"${[command, ...args].join(' ')}" ${ending} in ${cwd}\n${stdout}${stderr}`));
    });
  });
}

/**
 * Runs the Angular CLI that is installed for that place. `npx ng` would turn to the registry if there were none.
 *
 * @param {Place} place
 * @param {...string} args
 */
export function runNg(place, ...args) {
  const cli = createRequire(join(place.folder, '/')).resolve('@angular/cli/bin/ng.js');
  return runCommand(place, 'node', cli, ...args);
}
