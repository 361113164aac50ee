import { isPlainObject } from 'ngx-refstore/internal';

// Ends a cycle, which a custom `key` may allow. No filter is nested this deep.
const MAX_DEPTH = 4;

/**
 * The arguments as they are now. A caller may go on changing its object, such as the filters that a form edits, and
 * the cache must still know which list was asked for.
 */
export function copyArgs(args: readonly unknown[]): readonly unknown[] {
  return args.map((arg) => copy(arg, 0));
}

function copy(value: unknown, depth: number): unknown {
  if (depth >= MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copy(field, depth + 1)]));
}
