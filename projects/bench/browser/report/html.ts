import { judge } from '../../src/harness/statistics';
import { chart } from './chart';
import type { Results } from './results';
import { type Lead, PATTERNS, type Standing, type Table } from './standings';
import { describeTarget, escape, withInterval } from './wording';

const STYLE = `
body { font: 14px/1.5 system-ui, sans-serif; color: #1c2530; background: #fff; max-width: 1340px; margin: 2em auto; padding: 0 1em }
p, li { max-width: 60em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 1em }
th, td { text-align: left; padding: 3px 14px 3px 0; border-bottom: 1px solid #dde2e7; vertical-align: top }
small { color: #55606c }
svg { max-width: 100%; height: auto; border: 1px solid #dde2e7 }
.pair { display: flex; flex-wrap: wrap; gap: 1em; margin-bottom: 1em }
.met { color: #1b6e2d } .missed { color: #b3261e } .unclear { color: #8a5a00 }`;

const METHOD = [
  'Every contestant drives the same production-built, zoneless page, with the same OnPush row tracked by id.',
  'A time runs from the action until a MutationObserver sees the expected text. It leaves out layout and paint. Every row is checked afterwards.',
  'Every time includes the wait for Angular’s scheduler, which the scenario with a plain Signal shows. Nothing is subtracted.',
  'The server is simulated in the page, and its answers are parsed from JSON. Stores get tasks and users apart; caches get them nested, except TanStack Query with a query for each record.',
  'Each sitting opens new pages. They warm up, and then take turns. The intervals come from resampling the sittings, and the laps within them.',
  '“Times as fast” is the fastest peer’s median over ours, within one pattern. A target is met or missed only if the whole interval says so. A tuned peer has code that its docs do not ask for, and is shown apart. So is TanStack DB, which has live queries of its own: there the target is to be no slower.',
  'The heap includes DOM nodes, and is first read after 10 cycles of warm-up. Start-up is measured in a running browser, with nothing cached.',
];

/** One page that needs no other file, and no script. */
export function html(tables: readonly Table[], results: Results, earlier?: Results): string {
  const measures = [...new Set(tables.map(({ measure }) => measure))];
  const pairs = measures.map((measure) => {
    const halves = tables.filter((table) => table.measure === measure).map(details);
    return `<div class="pair" id="${measure.id}">${halves.join('')}</div>`;
  });
  const setting = Object.entries(results.setting).map(([label, value]) =>
    [label, value, ...(earlier ? [earlier.setting[label] ?? ''] : [])].map((cell) => escape(String(cell))),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>ngx-refstore in the browser</title>
<style>${STYLE}</style>
<h1>ngx-refstore in the browser</h1>
${Object.entries(PATTERNS)
  .map(([pattern, title]) =>
    targets(
      title,
      tables.filter((table) => table.pattern === pattern),
    ),
  )
  .join('\n')}
<h2>Every figure</h2>
${pairs.join('\n')}
<h2>Method</h2>
<ul>${METHOD.map((line) => `<li>${line}</li>`).join('')}</ul>
${grid(['Setting', 'This run', ...(earlier ? ['The earlier run'] : [])], setting)}
</html>
`;
}

function targets(title: string, tables: readonly Table[]): string {
  const rows = tables.flatMap(({ measure, standings }) =>
    standings
      .filter(({ outcome }) => outcome)
      .map(({ name, median, lead, tunedLead, outcome }, index) => [
        index ? '' : `<a href="#${measure.id}">${escape(measure.title)}</a>`,
        escape(name),
        withInterval(median, ` ${measure.unit}`),
        describeLead(lead),
        describeTarget(measure),
        `<b class="${outcome}">${outcome}</b>`,
        describeLead(tunedLead),
      ]),
  );
  const head = [
    'Scenario',
    'Ours',
    'Median',
    'Times as fast',
    'Target',
    'Outcome',
    'Beside a faster, tuned or live peer',
  ];
  return rows.length ? `<h2>${title}</h2>${grid(head, rows)}` : '';
}

function details(table: Table): string {
  const { measure, pattern, standings } = table;
  const unit = ` ${measure.unit}`;
  const compared = standings.some(({ earlier }) => earlier);
  const rows = standings.map(({ name, median, earlier, change }) => [
    escape(name),
    withInterval(median, unit),
    ...(compared ? [earlier ? withInterval(earlier, unit) : '', describeChange(change)] : []),
  ]);
  const head = ['Contestant', 'Median', ...(compared ? ['Earlier', 'Now over earlier'] : [])];
  const picture = chart(measure.title, [{ heading: PATTERNS[pattern], table }]);
  return `<div>${picture}<details${compared ? ' open' : ''}><summary>Figures</summary>${grid(head, rows)}</details></div>`;
}

function describeLead(lead?: Lead): string {
  return lead ? `${withInterval(lead, '×')} <small>${escape(lead.over)}</small>` : '';
}

function describeChange(change: Standing['change']): string {
  return change ? `<span class="${judge(change, { atMost: 1 })}">${withInterval(change, '×')}</span>` : '';
}

function grid(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  return `<table>${[line('th', head), ...rows.map((row) => line('td', row))].join('\n')}</table>`;
}
