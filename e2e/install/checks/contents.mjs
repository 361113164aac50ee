import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';

/** The package has a file for each of these, and no other file. */
const KINDS = [
  /^package\.json$/,
  /^README\.md$/,
  /^LICENSE$/,
  /^dist\/ngx-refstore\/(README\.md|LICENSE)$/,
  /^dist\/ngx-refstore\/fesm2022\/ngx-refstore(-\w+)?\.mjs(\.map)?$/,
  /^dist\/ngx-refstore\/types\/ngx-refstore(-\w+)?\.d\.ts$/,
  /^dist\/ngx-refstore\/types\/package\.json$/,
  /^dist\/ngx-refstore\/schematics\/collection\.json$/,
  /^dist\/ngx-refstore\/schematics\/index\.cjs$/,
  /^dist\/ngx-refstore\/schematics\/.+\/(schema\.json|[^/]+\.template)$/,
];

export const name = 'the package holds the README, licence, types and schematics, and no tests or examples';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app }) {
  const folder = join(app.folder, 'node_modules/ngx-refstore');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)))
    // npm puts a dependency here if the app has another version of it.
    .filter((file) => !file.startsWith('node_modules/'));

  const missing = KINDS.filter((kind) => !files.some((file) => kind.test(file)));
  const unexpected = files.filter((file) => !KINDS.some((kind) => kind.test(file)));
  assert.deepEqual({ missing, unexpected }, { missing: [], unexpected: [] });
}
