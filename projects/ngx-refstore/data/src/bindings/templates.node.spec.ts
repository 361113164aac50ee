import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const ROOT = resolve(__dirname, '../../../../..');
const SUBJECT = join(__dirname, 'templates.test-d.ts');

function compile() {
  const folder = mkdtempSync(join(tmpdir(), 'templates-'));
  try {
    const compilerOptions = { noEmit: true, types: [], rootDir: ROOT };
    const config = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, files: [SUBJECT] };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const ngc = join(ROOT, 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');
    return stripVTControlCharacters(spawnSync(process.execPath, [ngc, '-p', folder], { encoding: 'utf8' }).stderr);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it('a strict template narrows with hasValue(), and fails on just the lines that are marked', () => {
  const lines = readFileSync(SUBJECT, 'utf8').split('\n');
  const marked = lines.flatMap((line, index) => (line.includes('"error: ') ? `templates.test-d.ts:${index + 1}` : []));
  const failed = [...compile().matchAll(/([\w.-]+:\d+):\d+ - error/g)].map(([, place]) => place);
  expect(failed).toEqual(marked);
}, 120_000);
