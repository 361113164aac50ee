import { round } from '../../src/harness/report';
import type { Estimate } from '../../src/harness/statistics';
import type { Measure } from '../scenarios';

export function figure(value: number): string {
  return round(value).toLocaleString('en-US', { maximumFractionDigits: 4 });
}

export function withInterval({ value, low, high }: Estimate, unit: string): string {
  return `${figure(value)}${unit}${low === high ? '' : ` (${figure(low)} to ${figure(high)})`}`;
}

export function describeTarget({ target, unit }: Measure): string {
  if (!target) return '';
  return 'atLeast' in target ? `at least ${figure(target.atLeast)}×` : `at most ${target.atMost} ${unit}`;
}

/** For HTML and SVG, in text and in quoted attributes. */
export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
