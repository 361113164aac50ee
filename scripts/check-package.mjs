// Runs publint and Are the Types Wrong on both packages that users can get: the repository's, from `npm pack` or a git
// URL, and the built folder's. Needs `npm run build`.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BUILT = 'dist/ngx-refstore';
const TOOLS = [
  ['publint', '--strict'],
  ['attw', '--profile=esm-only', '--format=ascii', '--no-definitely-typed'],
];

if (!existsSync(join(BUILT, 'package.json'))) {
  console.error(`${BUILT} is missing. Run "npm run build" first.`);
  process.exit(1);
}

for (const folder of ['.', BUILT]) {
  const scratch = mkdtempSync(join(tmpdir(), 'ngx-refstore-package-'));
  try {
    // Left to pack by themselves, the tools would each build the library again.
    execFileSync('npm', ['pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', scratch], {
      cwd: folder,
    });
    const tarball = join(scratch, readdirSync(scratch)[0]);
    for (const [tool, ...options] of TOOLS) {
      console.log(`\n${tool} on ${join(folder, 'package.json')}`);
      if (spawnSync('npx', ['--no', '--', tool, tarball, ...options], { stdio: 'inherit' }).status !== 0)
        process.exitCode = 1;
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
