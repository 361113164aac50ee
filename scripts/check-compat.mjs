// A program written against a release keeps working. This compiles the release's own programs against the build, and
// looks in goldens/ for all that the release's API reports had. `npm run api` holds goldens/ to the build.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compilePrograms } from './compat/compile-programs.mjs';
import { extractRelease } from './compat/extract-release.mjs';
import { lostApi } from './compat/lost-api.mjs';

const BUILT = 'dist/ngx-refstore';
const MAX_SHOWN = 40;
const RELEASE = { version: '0.1.0', commit: '3550e5ecddb28f59eea5dec592fb712a8fffce67' };

if (!existsSync(`${BUILT}/package.json`)) throw new Error(`There is no build in ${BUILT}. Run "npm run build" first.`);

// Inside the workspace, so that the programs find Angular and rxjs.
mkdirSync('tmp', { recursive: true });
const scratch = mkdtempSync(resolve('tmp/compat-'));

try {
  extractRelease(RELEASE.commit, scratch);
  cpSync(BUILT, join(scratch, 'node_modules/ngx-refstore'), { recursive: true });
  // One lost option shows under every path that leads to it, of which the shortest say the most.
  const losses = lostApi(join(scratch, 'goldens'), 'goldens').sort((a, b) => a.length - b.length);
  if (losses.length > MAX_SHOWN) losses.splice(MAX_SHOWN, Infinity, `… and ${losses.length - MAX_SHOWN} more.`);
  const problems = [...losses, ...compilePrograms(scratch)];
  if (problems.length) {
    console.error([`This would break programs written against ${RELEASE.version}:`, ...problems].join('\n'));
    process.exitCode = 1;
  } else {
    console.log(`The demo, examples and guides of ${RELEASE.version} compile, and goldens/ has all of its API.`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
