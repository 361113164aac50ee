// Writes the API reference, docs/reference, from the library's TSDoc. Fails if an export has none.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readApi } from './read-api.mjs';
import { readGuides } from './read-guides.mjs';
import { readTsdoc } from './read-tsdoc.mjs';
import { renderPages } from './render-pages.mjs';

const OUTPUT = 'docs/reference';

const entryPoints = readApi();
const undocumented = entryPoints.flatMap((entryPoint) =>
  entryPoint.exports
    .filter(({ declarations }) => !declarations.some(readTsdoc))
    .map(({ name, declarations }) => `  ${name} of ${entryPoint.name}, in ${declarations[0].getSourceFile().fileName}`),
);
if (undocumented.length > 0) {
  console.error(['These exports have no TSDoc. Add a /** comment */ above each:', ...undocumented].join('\n'));
  process.exit(1);
}

const pages = await renderPages(entryPoints, readGuides('docs/guides'));
rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT);
for (const [file, markdown] of pages) writeFileSync(join(OUTPUT, file), markdown);
console.log(`Wrote ${entryPoints.flatMap(({ exports }) => exports).length} exports to ${OUTPUT}.`);
