import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';

const BUILT = 'dist/ngx-refstore';

// ng-packagr copies nothing from outside the library's folder.
for (const file of ['README.md', 'LICENSE']) copyFileSync(file, `${BUILT}/${file}`);

// In the repository's package, the manifest nearest to the declarations would be the workspace's, by which TypeScript
// takes them for CommonJS. ng-packagr's .npmignore drops every nested manifest, so this one needs an exception.
writeFileSync(`${BUILT}/types/package.json`, '{ "type": "module" }\n');
appendFileSync(`${BUILT}/.npmignore`, '\n!/types/package.json\n');

// `typings` offers the root entry to a TypeScript that reads no `exports`, and so cannot find what that entry imports.
const manifest = JSON.parse(readFileSync(`${BUILT}/package.json`, 'utf8'));
delete manifest.typings;
writeFileSync(`${BUILT}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
