// Bundles the runner and starts it: `npm run bench:browser`, or `npm run bench:browser -- --help`.
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = 'tmp/bench-browser/main.mjs';

await build({
  entryPoints: ['projects/bench/browser/runner/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
await import(pathToFileURL(outfile).href);
