import assert from 'node:assert/strict';
import { queryPackages } from '../query-packages.mjs';
import { readManifest } from '../read-manifest.mjs';

export const name = 'the install brings in none of our dev dependencies';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app, checkout, packagesBefore }) {
  // The repository's package.json is the one that gets installed. It may ask for no more than the library's own does.
  const { dependencies } = readManifest(checkout, 'projects/ngx-refstore');
  assert.deepEqual(readManifest(app.folder, 'node_modules/ngx-refstore').dependencies, dependencies);

  const devDependencies = Object.keys(readManifest(checkout).devDependencies);
  assert.deepEqual(
    devDependencies.filter((name) => name in dependencies),
    [],
  );

  const selectors = Object.keys(dependencies).flatMap((name) => [`[name="${name}"]`, `[name="${name}"] *`]);
  const expected = [...packagesBefore, ...(await queryPackages(app, selectors.join(', ')))];
  const added = (await queryPackages(app, '*')).filter((id) => !expected.includes(id));
  assert.deepEqual(added, [`ngx-refstore@${readManifest(app.folder, 'node_modules/ngx-refstore').version}`]);
}
