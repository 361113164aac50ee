import { invalidArgument, type Refetch, type Untyped } from 'ngx-refstore/internal';

const ROLES = ['filter', 'search', 'sort', 'page', 'ignore'] as const;
const REFETCHES: readonly Refetch[] = ['unsure', 'always', 'minimal'];

/** The options that say what a list's parameters mean, and when it is fetched again. */
export interface ListOptions<Item = Untyped> {
  /** What each parameter is, where its name does not tell. */
  paramRoles?: Readonly<Record<string, (typeof ROLES)[number]>>;
  /** Arguments that filter nothing. Default: `order`, `orderBy`, `sort`, `sortBy`, `limit` and `pageSize`. */
  nonFilterArgumentKeys?: readonly string[] | RegExp | ((key: string) => boolean);
  /** Keeps each list in this order, guesses included. It also gets the arguments that the list was read with. */
  compare?(a: Item, b: Item, ...args: Untyped[]): number;
  /** When a list is fetched again after a write. Default: `'unsure'`, or what `withDefaults` says. */
  refetch?: Refetch;
}

export function checkListOptions({ paramRoles = {}, refetch, compare }: ListOptions): void {
  const check = (what: string, value: string, allowed: readonly string[]): void => {
    if (!allowed.includes(value)) throw invalidArgument('Collection', what, value, `one of: ${allowed.join(', ')}`);
  };
  for (const [name, role] of Object.entries(paramRoles)) check(`the role of ${name}`, role, ROLES);
  if (refetch !== undefined) check('refetch', refetch, REFETCHES);
  if (compare !== undefined && typeof compare !== 'function') {
    throw invalidArgument('Collection', 'compare', compare, 'a function');
  }
}
