import { type Fields, type ListSigns, parameterKind, type ParameterKind } from 'ngx-refstore/internal';
import type { ListOptions } from './list-options';

const NON_FILTERS = ['order', 'orderBy', 'sort', 'sortBy', 'limit', 'pageSize'];

/** What a list's parameters ask of the server. */
export interface ListQuery {
  /** The parameters that may be compared with a field of their name. */
  readonly filters: string[];
  /** Whether it has one that is known to be no such filter: a search, or a name with two readings. */
  hasSearch: boolean;
  /** The fields that it is sorted by; `true` if that is unclear. */
  sortedBy?: readonly string[] | true;
  isPaged: boolean;
  /** Where it starts: `'first'` may be wrong for a server that counts pages from 0. */
  start: 'top' | 'first' | 'later';
  size?: number;
  /** Whether a record that joins it is left for the server to place. */
  isReadOnly: boolean;
}

/** With `isMinimal`, no spelling is known: all that is not excepted is a filter. */
export function listQuery(
  params: Fields,
  signs: ListSigns,
  options: ListOptions,
  isField: (name: string) => boolean,
  isMinimal = false,
): ListQuery {
  const query: ListQuery = { filters: [], hasSearch: false, isPaged: false, start: 'top', isReadOnly: false };
  const turn = (kind: ParameterKind | undefined, value: unknown): void => {
    const number = Number(value);
    query.isPaged = true;
    // A parameter that is only known to page may be either.
    if (kind === 'size' || !kind) query.size = Math.min(query.size ?? Infinity, number || 0);
    if (kind === 'size' || number === 0 || query.start === 'later') return;
    query.start = number === 1 && kind !== 'offset' && kind !== 'cursor' ? 'first' : kind ? 'later' : 'first';
  };

  if (!isMinimal && signs.canGrow) turn('number', signs.page ?? 0);
  for (const [name, value] of Object.entries(params)) {
    if (Array.isArray(value) ? !value.length : (value ?? null) === null) continue;
    const kind = parameterKind(name, value);
    const role = roleOf(name, kind, options, isField, isMinimal);
    if (role === 'filter') query.filters.push(name);
    // An empty search box.
    else if (role === 'search') query.hasSearch ||= value !== '';
    else if (isMinimal || role === 'ignore') continue;
    else if (role === 'page') turn(kind === 'sort' || kind === 'search' ? undefined : kind, value);
    else query.sortedBy = withSortFields(query.sortedBy, value, isField);
    query.isReadOnly ||= role !== 'filter' && NON_FILTERS.includes(name) && !isExcepted(name, options);
  }
  // A direction alone, or an order of the user's, names no field.
  if (query.sortedBy !== true && !query.sortedBy?.length && (query.sortedBy || options.compare)) query.sortedBy = true;
  query.isReadOnly ||= query.start === 'later';
  return query;
}

function roleOf(
  name: string,
  kind: ParameterKind | undefined,
  options: ListOptions,
  isField: (name: string) => boolean,
  isMinimal: boolean,
): NonNullable<ListOptions['paramRoles']>[string] {
  const { paramRoles = {}, nonFilterArgumentKeys } = options;
  if (Object.hasOwn(paramRoles, name)) return paramRoles[name];
  const known = kind && (kind === 'sort' || kind === 'search' ? kind : 'page');
  if (isExcepted(name, options) && (isMinimal || nonFilterArgumentKeys)) {
    return known === 'sort' || known === 'page' ? known : 'ignore';
  }
  if (isMinimal) return 'filter';
  // `size=10` may ask for ten shoes, or for those of size 10.
  if (known) return isField(name) ? 'search' : known;
  return NON_FILTERS.includes(name) && !nonFilterArgumentKeys ? 'page' : 'filter';
}

function isExcepted(name: string, { nonFilterArgumentKeys: rule = NON_FILTERS }: ListOptions): boolean {
  return typeof rule === 'function'
    ? rule(name)
    : rule instanceof RegExp
      ? name.search(rule) >= 0
      : rule.includes(name);
}

/** Reads `-due,title`, `due desc`, `due:desc`, `due.desc` and arrays of those. */
function withSortFields(
  known: ListQuery['sortedBy'],
  value: unknown,
  isField: (name: string) => boolean,
): ListQuery['sortedBy'] {
  const words = String(value).split(/[\s,:+]+|\.(?=asc|desc)/i);
  const fields = words.map((word) => word.replace(/^-/, '')).filter((word) => !/^((a|de)sc(ending)?)?$/i.test(word));
  return known === true || !fields.every(isField) || [...(known ?? []), ...fields];
}
