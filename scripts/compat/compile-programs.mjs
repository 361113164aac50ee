import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/**
 * The `ts` blocks of a guide as one module. Other lines are left blank, so that an error gives the guide's line.
 *
 * @param {string} markdown
 */
function samplesOf(markdown) {
  let inSample = false;
  const lines = markdown.split('\n').map((line) => {
    if (!line.trimStart().startsWith('```')) return inSample ? line : '';
    inSample = /^```(ts|typescript)\b/.test(line.trim());
    return '';
  });
  return `${lines.join('\n')}export {};\n`;
}

/**
 * Compiles the programs and the guides' samples in a folder, templates too, against the packages installed for it.
 *
 * @param {string} folder
 * @returns {string[]} The errors.
 */
export function compilePrograms(folder) {
  for (const file of readdirSync(join(folder, 'docs/guides'))) {
    const guide = join(folder, 'docs/guides', file);
    if (file.endsWith('.md')) writeFileSync(`${guide}.ts`, samplesOf(readFileSync(guide, 'utf8')));
  }
  // With the workspace's manifest as the nearest, "ngx-refstore" would be the workspace itself.
  writeFileSync(join(folder, 'package.json'), '{}');
  const project = join(folder, 'tsconfig.compat.json');
  const config = {
    extends: './tsconfig.json',
    compilerOptions: { paths: {}, strict: true, types: ['node'] },
    angularCompilerOptions: { strictTemplates: true },
    include: ['projects', 'docs'],
    exclude: ['**/*.spec.ts', '**/*.fixture.ts'],
  };
  writeFileSync(project, JSON.stringify(config));

  const { rootNames, options, errors } = readConfiguration(project);
  const { diagnostics } = performCompilation({ rootNames, options: { ...options, noEmit: true } });
  return [...errors, ...diagnostics]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map((diagnostic) => formatDiagnostics([diagnostic]));
}
