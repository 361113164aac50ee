import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const read = (path: string) => JSON.parse(readFileSync(join(__dirname, path), 'utf8'));
const library = read('package.json');
const root = read('../../package.json');

// A git install gets the root manifest, and a user of the built folder the library's.
it("repeats the library's manifest in the root package", () => {
  expect(root).toMatchObject({ ...library, schematics: library.schematics.replace('./', './dist/ngx-refstore/') });
  expect([root.dependencies, root.peerDependencies]).toEqual([library.dependencies, library.peerDependencies]);
});

it('exports every entry point from the root package', () => {
  const folders = readdirSync(__dirname, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('ng-package.json'))
    .map(dirname);
  const entries = folders.map((folder) => {
    const name = folder === '.' ? 'ngx-refstore' : `ngx-refstore-${folder}`;
    const files = {
      types: `./dist/ngx-refstore/types/${name}.d.ts`,
      default: `./dist/ngx-refstore/fesm2022/${name}.mjs`,
    };
    return [folder === '.' ? '.' : `./${folder}`, files];
  });
  expect(root.exports).toEqual({ './package.json': './package.json', ...Object.fromEntries(entries) });
});
