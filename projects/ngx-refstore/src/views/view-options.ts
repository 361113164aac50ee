import { invalidArgument, isRecord } from 'ngx-refstore/internal';
import type { OrderBy } from './ordering';

/**
 * Which rows a live view shows, and in what order. Its functions may read Signals. `WindowArgs` are the arguments
 * of the functions for `offset` and `limit`: in `selectGroups`, the group's key.
 */
export interface ViewOptions<T, WindowArgs extends unknown[] = []> {
  /** Keeps the rows for which it gives a truthy value. */
  readonly where?: (row: T) => unknown;
  /** Later ones break the ties of earlier ones. Rows that tie in all keep the order of the source. */
  readonly orderBy?: OrderBy<T> | readonly OrderBy<T>[];
  /** How many rows to skip. Changing it runs none of the other functions. */
  readonly offset?: number | ((...group: WindowArgs) => number | undefined);
  /** How many rows to show at most. Changing it runs none of the other functions. */
  readonly limit?: number | ((...group: WindowArgs) => number | undefined);
}

export function assertOptions<T, WindowArgs extends unknown[]>(
  caller: string,
  options: ViewOptions<T, WindowArgs>,
): void {
  if (!isRecord(options as unknown)) throw invalidArgument(caller, 'the options', options, 'an object');
  const { where } = options;
  if (where !== undefined && typeof where !== 'function') throw invalidArgument(caller, 'where', where, 'a function');
  for (const name of ['offset', 'limit'] as const) {
    if (typeof options[name] !== 'function') rowCount(caller, name, options[name]);
  }
}

/** The positions from which, and up to which, rows are shown. */
export function windowOf<WindowArgs extends unknown[]>(
  caller: string,
  { offset, limit }: Pick<ViewOptions<never, WindowArgs>, 'offset' | 'limit'>,
  ...group: WindowArgs
): [start: number, stop: number] {
  const start = rowCount(caller, 'offset', typeof offset === 'function' ? offset(...group) : offset) ?? 0;
  const length = rowCount(caller, 'limit', typeof limit === 'function' ? limit(...group) : limit) ?? Infinity;
  return [start, start + length];
}

function rowCount(caller: string, name: string, value: unknown): number | undefined {
  if (value === undefined || (typeof value === 'number' && value >= 0 && Math.floor(value) === value)) return value;
  throw invalidArgument(caller, name, value, 'a whole number, 0 or more');
}
