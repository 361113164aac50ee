import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const SUFFIX = '.api.md';
const OPTIONS = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, types: [] };

/**
 * Reads folders of API reports as one program, so that their types can be compared. An import of another entry point
 * leads to its report in the same folder.
 *
 * @param {string[]} folders
 * @returns {{ checker: ts.TypeChecker, sets: Map<string, ts.SourceFile>[] }} For each folder, its reports by name.
 */
export function readReports(folders) {
  /** @type {Map<string, string>} */
  const texts = new Map();
  const sets = folders.map((folder, index) => {
    const reports = readdirSync(folder).filter((file) => file.endsWith(SUFFIX));
    return reports.map((report) => {
      const name = report.slice(0, -SUFFIX.length);
      // No such file is written. Its place in the workspace lets it find Angular and rxjs.
      const path = resolve(`report-${index}-${name}.d.ts`).replaceAll('\\', '/');
      const code = readFileSync(join(folder, report), 'utf8')
        .replace(/^[^]*?```ts|```\s*$/g, '')
        .replace(/ from '(ngx-refstore[^']*)'/g, (_, entry) => ` from './report-${index}-${entry.replace('/', '-')}'`)
        // How API Extractor prints a namespace's types.
        .replaceAll('export export ', 'export ');
      // Without it, a declaration file exports its helpers too.
      texts.set(path, `${code}\nexport {};`);
      return { name, path };
    });
  });

  const host = ts.createCompilerHost(OPTIONS);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  const fileAt = (/** @type {string} */ path) => /** @type {ts.SourceFile} */ (program.getSourceFile(path));
  return {
    checker: program.getTypeChecker(),
    sets: sets.map((reports) => new Map(reports.map(({ name, path }) => [name, fileAt(path)]))),
  };
}
