import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, writtenDocs } from './manual';

const NGC = join(ROOT, 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');

/** The `ts` blocks of a page as one module. Other lines are left blank, so that an error gives the page's line. */
function samplesOf(markdown: string): string {
  let inSample = false;
  const lines = markdown.split('\n').map((line) => {
    if (!line.trimStart().startsWith('```')) return inSample ? line : '';
    inSample = /^```(ts|typescript)\b/.test(line.trim());
    return '';
  });
  return `${lines.join('\n')}export {};\n`;
}

test('the samples of each guide compile under strict and strictTemplates', () => {
  test.slow();
  const info = test.info();
  const files = writtenDocs.map(({ file, markdown }) => {
    const path = info.outputPath(`${basename(file)}.ts`);
    writeFileSync(path, samplesOf(markdown));
    return path;
  });
  const project = info.outputPath('tsconfig.json');
  const compilerOptions = { outDir: 'out', rootDir: ROOT, types: [] };
  writeFileSync(project, JSON.stringify({ extends: join(ROOT, 'tsconfig.json'), compilerOptions, files }));

  const { status, stderr } = spawnSync(process.execPath, [NGC, '-p', project], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});
