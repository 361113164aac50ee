/* global AbortController */
import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';

const TIME_LIMIT_MS = 5 * 60_000;

const env = {
  ...process.env,
  // `npm run` puts the checkout's tools on the PATH, where they would stand in for any that an install lacks.
  PATH: (process.env['PATH'] ?? '')
    .split(delimiter)
    .filter((folder) => !/node_modules.\.bin$/.test(folder))
    .join(delimiter),
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

const exiting = new AbortController();
process.on('exit', () => exiting.abort());

/**
 * Runs a command as a user would in `cwd`. If it fails, the error carries all that it printed.
 *
 * @param {string} cwd
 * @param {string} command
 * @param {...string} args
 * @returns {Promise<{ stdout: string, stderr: string }>}
 */
export function runCommand(cwd, command, ...args) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env, timeout: TIME_LIMIT_MS, signal: exiting.signal, maxBuffer: Infinity };
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) return resolve({ stdout, stderr });
      const ending = error.killed ? 'ran out of time' : `failed (${error.code ?? error.signal})`;
      reject(new Error(`"${[command, ...args].join(' ')}" ${ending} in ${cwd}\n${stdout}${stderr}`));
    });
  });
}
