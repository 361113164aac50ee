import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readManifest } from '../read-manifest.mjs';
import { runNg } from '../run-command.mjs';

/** Those of `ng new`, and of the three generators. */
const GENERATED_TESTS = 2 + 3;

export const name = 'ng test passes the generated tests, and imports every entry point';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app, checkout }) {
  const imports = Object.keys(readManifest(checkout).exports)
    .filter((path) => path !== './package.json')
    .map((path) => posix.join('ngx-refstore', path))
    .map((id) => `it('${id}', async () => expect(Object.keys(await import('${id}'))).not.toEqual([]));\n`);
  writeFileSync(join(app.folder, 'src/entry-points.spec.ts'), imports.join(''));

  const { stdout } = await runNg(app, 'test', '--watch=false');
  assert.match(stdout, new RegExp(`Tests +${GENERATED_TESTS + imports.length} passed`));
}
