import { ɵTableSnapshot as TableSnapshot } from 'ngx-refstore/data';
import { DELETED, type Fields, kindOf } from 'ngx-refstore/internal';

const MAX_ROWS = 25;
const MAX_FIELDS = 100;
const MAX_TEXT = 500;
const MAX_DEPTH = 12;

/**
 * A value as JSON of bounded size, for reading only. The members of a list or an object share its `budget` of values,
 * so that a large one leaves room for those after it, and a cycle ends.
 */
export function preview(value: unknown, budget = 5000, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return previewPrimitive(value);
  const kind = kindOf(value);
  if (kind === 'Date') return (value as Date).toJSON() ?? 'Invalid Date';
  if (kind === 'RegExp' || kind === 'URL' || value instanceof Error) return previewPrimitive(String(value));
  if (depth >= MAX_DEPTH) return '…';

  function abridge<T>(items: Iterable<T>, size: number, limit: number): { shown: T[]; rest: string[] } {
    const shown: T[] = [];
    for (const item of items) {
      if (shown.length + 1 > Math.min(limit, budget)) break;
      shown.push(item);
    }
    return { shown, rest: size > shown.length ? [`${size - shown.length} more`] : [] };
  }
  function list(items: Iterable<unknown>, size: number): unknown[] {
    const { shown, rest } = abridge(items, size, MAX_ROWS);
    return [
      ...shown.map((item) => preview(item, (budget - 1) / shown.length, depth + 1)),
      ...rest.map((text) => `… ${text}`),
    ];
  }
  function record(keys: readonly string[], limit: number, read: (key: string, index: number) => unknown): Fields {
    const { shown, rest } = abridge(keys, keys.length, limit);
    const fields = shown.map((key, index) => [key, preview(read(key, index), (budget - 1) / shown.length, depth + 1)]);
    return Object.fromEntries([...fields, ...rest.map((text) => ['…', text])]);
  }

  if (value instanceof TableSnapshot) return record(value.keys, MAX_ROWS, (_, index) => value.values[index]);
  if (Array.isArray(value)) return list(value, value.length);
  if (value instanceof Map || value instanceof Set) return { [kind]: list(value, value.size) };
  if (kind !== 'Object') return `[${kind}]`;
  return record(Object.keys(value), MAX_FIELDS, (key) => (value as Fields)[key]);
}

function previewPrimitive(value: unknown): unknown {
  if (value === DELETED) return '[deleted]';
  switch (typeof value) {
    case 'string':
      return value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}… ${value.length - MAX_TEXT} more` : value;
    case 'number':
      return Number.isFinite(value) ? value : String(value);
    case 'bigint':
    case 'symbol':
      return String(value);
    case 'function':
      return '[Function]';
    default:
      return value;
  }
}
