// Compares the built types of every public entry point with its report in goldens/. With --update, writes the reports.
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const BUILT = 'dist/ngx-refstore';
const GOLDENS = 'goldens';
const SUFFIX = '.api.md';
const NOT_PUBLIC = ['./internal', './package.json'];

/** @typedef {{ name: string, exports: Record<string, { types: string }> }} Manifest */

/**
 * Writes the report of one entry point into `scratch`.
 *
 * API Extractor prints in full what it finds outside node_modules, and leaves the rest as imports. So it reads a copy
 * of the types, in which `internal` is a local file and the other entry points, which have their own reports, are
 * an installed package.
 *
 * @param {Manifest} manifest
 * @param {string} subpath A key of `exports`.
 * @param {string} scratch
 * @returns {string} The file name of the report.
 */
function extract({ name, exports }, subpath, scratch) {
  const entryPoint = posix.join(name, subpath);
  const report = entryPoint.replaceAll('/', '-') + SUFFIX;
  const types = join(scratch, exports[subpath].types);
  // What one entry point exports for another is not public, and would bring all the machinery behind it into the report.
  writeFileSync(types, readFileSync(types, 'utf8').replace(/, \w+ as ɵ\w+(?=,| \})/g, ''));
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(scratch, 'package.json'),
    configObject: {
      projectFolder: scratch,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        // The build has checked these types already.
        skipLibCheck: true,
        overrideTsconfig: {
          files: [types],
          compilerOptions: {
            strict: true,
            skipLibCheck: true,
            target: 'ES2022',
            module: 'preserve',
            types: [],
            paths: { [`${name}/internal`]: [join(scratch, exports['./internal'].types)] },
          },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  if (!succeeded) throw new Error(`API Extractor failed on ${entryPoint}; see above.`);
  return report;
}

/**
 * @param {string} report
 * @param {string} scratch
 * @returns {string[]} What is wrong with the committed report, if anything.
 */
function compare(report, scratch) {
  const [golden, actual] = [join(GOLDENS, report), join(scratch, report)];
  if (!existsSync(golden)) return [`${golden} is missing.`];
  if (readFileSync(golden, 'utf8').replaceAll('\r\n', '\n') === readFileSync(actual, 'utf8')) return [];
  spawnSync('git', ['--no-pager', 'diff', '--no-index', golden, actual], { stdio: 'inherit' });
  return [`${golden} differs from the built types.`];
}

const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;

if (!existsSync(`${BUILT}/package.json`)) throw new Error(`There is no build in ${BUILT}. Run "npm run build" first.`);
/** @type {Manifest} */
const manifest = JSON.parse(readFileSync(`${BUILT}/package.json`, 'utf8'));

// Inside the workspace, so that the types find Angular and rxjs.
for (const folder of ['tmp', GOLDENS]) mkdirSync(folder, { recursive: true });
const scratch = mkdtempSync(resolve('tmp/api-report-'));

try {
  cpSync(join(BUILT, 'types'), join(scratch, 'types'), { recursive: true });
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ name: manifest.name }));
  cpSync(BUILT, join(scratch, 'node_modules', manifest.name), { recursive: true });

  const reports = Object.keys(manifest.exports)
    .filter((subpath) => !NOT_PUBLIC.includes(subpath))
    .map((subpath) => extract(manifest, subpath, scratch));
  const leftOver = readdirSync(GOLDENS)
    .filter((file) => file.endsWith(SUFFIX) && !reports.includes(file))
    .map((file) => join(GOLDENS, file));

  if (update) {
    for (const report of reports) copyFileSync(join(scratch, report), join(GOLDENS, report));
    for (const golden of leftOver) rmSync(golden);
    console.log(`Wrote to ${GOLDENS}/: ${reports.join(', ')}`);
  } else {
    const problems = [
      ...reports.flatMap((report) => compare(report, scratch)),
      ...leftOver.map((golden) => `${golden} belongs to no entry point.`),
    ];
    if (problems.length > 0) {
      console.error(
        [...problems, 'If the change is meant, run "npm run api:update" and commit the result.'].join('\n'),
      );
      process.exitCode = 1;
    } else {
      console.log(`The public API is as reported in ${GOLDENS}/: ${reports.join(', ')}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
