import type { FetchAction } from '../responses/calls/data-action';
import type { Cache } from './cache';

/** A request under way. */
export interface Turn {
  readonly action: FetchAction;
  readonly settled: Promise<void>;
}

/**
 * The requests that must end before one is sent:
 *
 * - earlier mutations of the same record, so that the server sees them in the user's order;
 * - the creates whose temporary ids it names, so that it can name the real ones;
 * - for a list, its pages on the way, so that it knows which pages to load again.
 */
export function turnsBeforeSending(cache: Cache, action: FetchAction, earlier: Iterable<Turn>): Turn[] {
  const { temporaryIds } = cache;
  const recordOf = ({ endpoint, args }: FetchAction): string | undefined =>
    endpoint.sideEffect ? endpoint.ɵrest?.recordOf(cache.realArgs(endpoint, args))?.name : undefined;
  const record = recordOf(action);
  const creates = temporaryIds.createsNamedBy(action.args);
  const mayHavePages = !!action.endpoint.ɵrest?.paginationField;
  if (record === undefined && !creates.size && !mayHavePages) return [];
  return [...earlier].filter(
    ({ action: other }) =>
      creates.has(other.request.order) ||
      (record !== undefined && recordOf(other) === record) ||
      (mayHavePages && listKeyOf(cache, other) === action.key),
  );
}

/** The requests that must end before a page is stored: its list, and the pages asked for earlier. */
export function turnsBeforeLanding(cache: Cache, action: FetchAction, earlier: Iterable<Turn>): Turn[] {
  const list = listKeyOf(cache, action);
  return list === undefined
    ? []
    : [...earlier].filter(({ action: other }) => (listKeyOf(cache, other) ?? other.key) === list);
}

function listKeyOf(cache: Cache, { endpoint, args }: FetchAction): string | undefined {
  const list = endpoint.ɵrest?.listOf(args);
  return list && cache.keyOf(list.endpoint, list.args);
}
