import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');
const GUIDES = join(ROOT, 'docs/guides');
const NGC = join(ROOT, 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');

/** The `ts` blocks of a page as one module. Other lines are left blank, so that an error gives the page's line. */
function samplesOf(markdown: string): string {
  let inSample = false;
  const lines = markdown.split('\n').map((line) => {
    if (!line.trimStart().startsWith('```')) return inSample ? line : '';
    inSample = line.trim() === '```ts';
    return '';
  });
  return `${lines.join('\n')}export {};\n`;
}

test('the samples of each guide compile under strict and strictTemplates', () => {
  test.slow();
  const info = test.info();
  const files = readdirSync(GUIDES)
    .filter((name) => name.endsWith('.md'))
    .map((name) => {
      const file = info.outputPath(`${name}.ts`);
      writeFileSync(file, samplesOf(readFileSync(join(GUIDES, name), 'utf8')));
      return file;
    });
  const project = info.outputPath('tsconfig.json');
  const compilerOptions = { outDir: 'out', rootDir: ROOT, types: [] };
  writeFileSync(project, JSON.stringify({ extends: join(ROOT, 'tsconfig.json'), compilerOptions, files }));

  const { status, stderr } = spawnSync(process.execPath, [NGC, '-p', project], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

test('the errors page has a section for each error code, and for no other', () => {
  const source = readFileSync(join(ROOT, 'projects/ngx-refstore/internal/src/refstore-error.ts'), 'utf8');
  const codes = /type RefstoreErrorCode =([^;]+);/.exec(source)![1].match(/[A-Z_]+/g)!;
  const sections = readFileSync(join(GUIDES, 'errors.md'), 'utf8').match(/(?<=^## )[A-Z_]+$/gm);
  expect(sections).toEqual([...codes].sort());
});
