import type { Standing, Table } from './standings';
import { escape, figure } from './wording';

const WIDTH = 640;
const LABELS = 215;
const BARS = 330;
const LINE = 22;
const HEADING = 28;
const COLOURS: Readonly<Record<Standing['side'], string>> = {
  ours: '#1565c0',
  peer: '#8d99a6',
  tuned: '#c3cad2',
  live: '#8d99a6',
};

export interface Panel {
  readonly heading: string;
  readonly table: Table;
}

/** Bars from zero, on a scale for each panel. It has its own background and no styles, so it shows alike anywhere. */
export function chart(title: string, panels: readonly Panel[]): string {
  let top = 26;
  const parts = panels.map((panel) => {
    const part = `<g transform="translate(0 ${top})">${drawPanel(panel)}</g>`;
    top += HEADING + panel.table.standings.length * LINE;
    return part;
  });
  const compared = panels.some(({ table }) => table.standings.some(({ earlier }) => earlier));
  const key = `Less is better. Medians, with 95% intervals.${compared ? ' An orange mark is the earlier run.' : ''}`;
  const height = top + 28;
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1c2530">
<title>${escape(title)}</title>
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="10" y="20" font-size="14" font-weight="700">${escape(title)}</text>
${parts.join('\n')}
<text x="10" y="${height - 9}" font-size="11" fill="#55606c">${key}</text>
</svg>
`;
}

function drawPanel({ heading, table: { measure, standings } }: Panel): string {
  const most = Math.max(...standings.flatMap(({ median, earlier }) => [median.high, earlier?.value ?? 0]));
  // A heap that shrank has no bar.
  const length = (value: number): number => (value > 0 ? Math.round((value / most) * BARS * 10) / 10 : 0);
  const lines = standings.map(({ name, side, median: { value, low, high }, earlier }, index) => {
    const end = Math.max(length(high), length(earlier?.value ?? 0));
    const whisker =
      low < high ? `<path d="M${length(low)} 4v8m0 -4H${length(high)}m0 -4v8" fill="none" stroke="#1c2530"/>` : '';
    const mark = earlier ? `<path d="M${length(earlier.value)} -2v20" stroke="#e65100" stroke-width="2"/>` : '';
    const unit = value === 1 && /^(rows|requests)$/.test(measure.unit) ? measure.unit.slice(0, -1) : measure.unit;
    return `<g transform="translate(${LABELS} ${HEADING + index * LINE})">
<text x="-8" y="12" text-anchor="end">${escape(name)}</text>
<rect width="${length(value)}" height="16" fill="${COLOURS[side]}"/>${whisker}${mark}
<text x="${end + 6}" y="12">${figure(value)} ${unit}</text>
</g>`;
  });
  return `<text x="10" y="19" font-weight="600">${escape(heading)}</text>\n${lines.join('\n')}`;
}
