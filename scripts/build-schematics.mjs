// The Angular CLI loads schematics with `require`, and the package is an ES module: hence one `.cjs` file. Its imports
// stay imports, and the collection's `encapsulation` has the CLI answer them with its own copies.
import { buildSync } from 'esbuild';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';

const SOURCE = 'projects/ngx-refstore/schematics';
const OUTPUT = 'dist/ngx-refstore/schematics';

cpSync(SOURCE, OUTPUT, {
  recursive: true,
  filter: (path) => statSync(path).isDirectory() || /\.(json|template)$/.test(path),
});

buildSync({
  entryPoints: [`${SOURCE}/index.ts`],
  outfile: `${OUTPUT}/index.cjs`,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
});

// `require` does not try that extension by itself.
const collection = `${OUTPUT}/collection.json`;
writeFileSync(collection, readFileSync(collection, 'utf8').replaceAll('./index#', './index.cjs#'));
