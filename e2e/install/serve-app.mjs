import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { join } from 'node:path';

/**
 * Serves a built app and its API until the test ends. The test fails if the server prints anything.
 *
 * @param {import('node:test').TestContext} t
 * @param {import('./run-command.mjs').Place} app
 * @returns {Promise<string>} The app's URL.
 */
export function serveApp(t, { folder, node }) {
  const server = fork(join(import.meta.dirname, 'app-server.mjs'), { cwd: folder, execPath: node, silent: true });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream?.on('data', (text) => (output += text));
  t.after(() => {
    server.kill();
    assert.equal(output, '');
  });

  return new Promise((resolve, reject) => {
    server.once('message', (url) => resolve(String(url)));
    server.once('error', reject);
    server.once('close', () => reject(new Error(`The server ended.\n${output}`)));
  });
}
