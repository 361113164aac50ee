import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../../../e2e/chromium';
import { parseResults, type Results } from '../report/results';
import { writeReport } from '../report/write-report';
import { buildPages } from './build-pages';
import { type Options, parseOptions, usage } from './options';
import { serve } from './serve';
import { sit } from './sit';

const PACKAGES = [
  '@angular/core',
  '@tethys/store',
  '@ngrx/signals',
  '@tanstack/angular-query-experimental',
  '@tanstack/db',
];

const elapsed = (): string => `${process.uptime().toFixed(0)} s`;

function describeSetting(browserVersion: string): Results['setting'] {
  const versionOf = (name: string): string =>
    JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version;
  return {
    Date: new Date().toISOString(),
    Machine: `${cpus().length} cores of ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)} at the start`,
    Chromium: browserVersion,
    ...Object.fromEntries(PACKAGES.map((name) => [name, versionOf(name)])),
  };
}

async function run(options: Options): Promise<void> {
  const { mode, compare, sittings, out } = options;
  // Read first: a bad file should not cost a run, and this run may overwrite it.
  const earlier = compare === undefined ? undefined : parseResults(readFileSync(compare, 'utf8'), compare);
  const scripts = await buildPages(options.contestants, mode !== 'profile');
  console.log(`Built ${scripts.size} pages in ${elapsed()}.`);
  const browser = await chromium.launch({
    ...launchOptions,
    args: [...(launchOptions.args ?? []), '--js-flags=--expose-gc'],
  });
  const site = await serve(scripts);
  const results: Results = { setting: describeSetting(browser.version()), contestants: {}, samples: {} };
  try {
    for (let sitting = 1; sitting <= sittings; sitting++) {
      console.log(`Sitting ${sitting} of ${sittings}`);
      await sit(browser, site.origin, scripts, options, results);
    }
  } finally {
    await browser.close();
    site.close();
  }
  if (mode === 'full') writeReport(out, results, earlier);
  console.log(`\nDone in ${elapsed()}. ${mode === 'quick' ? 'Every page showed the right content.' : `See ${out}.`}`);
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options) await run(options);
  else console.log(usage());
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
