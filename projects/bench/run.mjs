// Bundles the benchmarks and runs them against the built package: `npm run bench`, or `npm run bench -- stores`.
import { spawnSync } from 'node:child_process';
import { build } from 'esbuild';

const outfile = 'tmp/bench/main.mjs';

await build({
  entryPoints: ['projects/bench/src/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  // Without the workspace's `paths`, Node resolves `ngx-refstore` through the root package's exports, into dist.
  tsconfigRaw: {},
});

const flags = ['--expose-gc', '--import', './projects/bench/production-mode.mjs'];
const env = { ...process.env, NODE_ENV: 'production' };
const { status } = spawnSync(process.execPath, [...flags, outfile, ...process.argv.slice(2)], {
  stdio: 'inherit',
  env,
});
process.exit(status ?? 1);
