import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figures } from '../../src/harness/report';
import { chart } from './chart';
import { html } from './html';
import type { Results } from './results';
import { PATTERNS, type Table, tablesOf } from './standings';
import { describeTarget, withInterval } from './wording';

/** The charts for the manual, each with the measures that it shows. */
const CHARTS: Readonly<Record<string, readonly string[]>> = {
  'first-render': ['show-100', 'show-500', 'show-sorted'],
  updates: ['edit-1000', 'rename-1000', 'edit-sorted', 'refresh'],
  'updates-10000': ['edit-10000', 'rename-10000'],
  board: ['move-card', 'edit-card'],
  'start-up': ['start-up-paint', 'start-up-main-thread', 'start-up-script'],
};

/** Prints the figures, and writes `results.json`, `report.html` and the charts. */
export function writeReport(folder: string, results: Results, earlier?: Results): void {
  const tables = tablesOf(results, earlier);
  tables.forEach(print);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'results.json'), JSON.stringify({ ...results, tables }));
  writeFileSync(join(folder, 'report.html'), html(tables, results, earlier));

  // The manual states the present, so its charts compare with nothing.
  const current = earlier ? tablesOf(results) : tables;
  for (const [pattern, title] of Object.entries(PATTERNS)) {
    for (const [name, ids] of Object.entries(CHARTS)) {
      const panels = ids
        .flatMap((id) => current.filter((table) => table.pattern === pattern && table.measure.id === id))
        .map((table) => ({ heading: table.measure.title, table }));
      const file = join(folder, `${name}-${pattern}.svg`);
      if (panels.length) writeFileSync(file, chart(title, panels));
      else rmSync(file, { force: true });
    }
  }
}

function print({ measure, pattern, standings }: Table): void {
  figures(
    `${measure.title} [${pattern}]`,
    standings.map(({ name }) => name),
    standings.map(({ median }) =>
      withInterval(median, ` ${median.value === 1 ? measure.unit.replace(/(row|request)s/, '$1') : measure.unit}`),
    ),
  );
  for (const { name, lead, tunedLead, outcome, change } of standings) {
    const remarks = [
      ...[lead, tunedLead].map((each) => each && `${withInterval(each, '×')} as fast as ${each.over}`),
      outcome && `target: ${describeTarget(measure)}`,
      change && `${withInterval(change, '×')} its earlier time`,
    ].filter(Boolean);
    if (remarks.length) console.log(`  ${(outcome ?? '').padEnd(8)}${name}: ${remarks.join('; ')}`);
  }
}
