import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNg } from './run-command.mjs';

/** Marks the inline scripts that Angular writes for hydration. */
export const NONCE = 'angular';

/**
 * Puts the pages in sample/ into the app, and builds it for production. Its providers and compiler options stay as
 * `ng new` and `ng add` left them.
 *
 * @param {import('./run-command.mjs').Place} app
 */
export async function buildSample(app) {
  cpSync(join(import.meta.dirname, 'sample'), join(app.folder, 'src/app'), { recursive: true });
  replace(join(app.folder, 'src/index.html'), '<app-root', `<app-root ngCspNonce="${NONCE}"`);
  replace(join(app.folder, 'angular.json'), '"allowedHosts": []', '"allowedHosts": ["127.0.0.1"]');

  const { stdout, stderr } = await runNg(app, 'build', '--configuration=production');
  assert.doesNotMatch(stdout + stderr, /\[WARNING\]/);
}

/**
 * @param {string} file
 * @param {string} text
 * @param {string} replacement
 */
function replace(file, text, replacement) {
  const content = readFileSync(file, 'utf8');
  assert.ok(content.includes(text), `${file} has no ${text}`);
  writeFileSync(file, content.replace(text, replacement));
}
