import { invalidArgument, isRecord } from 'ngx-refstore/internal';

/** One thing to sort by: a function that gives a row's key, or that with a direction and a way to compare text. */
export type OrderBy<T> =
  | ((row: T) => string | number | boolean | Date | null | undefined)
  | {
      readonly by: (row: T) => string | number | boolean | Date | null | undefined;
      /** Rows without a key go last either way. */
      readonly descending?: boolean;
      /** Such as `new Intl.Collator('de')`. Without one, text is compared as `<` does, so "Z" comes before "a". */
      readonly collator?: Intl.Collator;
    };

export type Criterion<T> = Exclude<OrderBy<T>, (row: T) => unknown>;

/** A key, as it is kept and compared. A Date is copied into its number, so changing it later upsets no order. */
export type SortValue = string | number | undefined;

export function parseOrdering<T>(caller: string, orderBy: OrderBy<T> | readonly OrderBy<T>[] = []): Criterion<T>[] {
  return [orderBy].flat().map((given) => {
    const { by, descending, collator } = isRecord(given) ? given : ({ by: given } as Criterion<T>);
    if (typeof by !== 'function') throw invalidArgument(caller, 'orderBy', by, 'a function, or { by } with one');
    if (collator === undefined || collator instanceof Intl.Collator) return { by, descending, collator };
    throw invalidArgument(caller, 'the collator', collator, 'an Intl.Collator');
  });
}

export function sortValue(caller: string, key: unknown): SortValue {
  if (typeof key === 'string') return key;
  if (key === null || key === undefined) return undefined;
  if (typeof key !== 'number' && typeof key !== 'boolean' && !(key instanceof Date)) {
    throw invalidArgument(caller, 'a key of orderBy', key, 'text, a number, a boolean, a Date or null');
  }
  const value = Number(key);
  return Number.isNaN(value) ? undefined : value;
}

/** Numbers come before text, so that a field with both still has one order. */
export function compareValues(a: SortValue, b: SortValue, how: Omit<Criterion<never>, 'by'>): number {
  let order: number;
  if (typeof a === 'number' && typeof b === 'number') order = a < b ? -1 : a > b ? 1 : 0;
  else if (a === b) return 0;
  else if (a === undefined) return 1;
  else if (b === undefined) return -1;
  else if (typeof a === 'number') order = -1;
  else if (typeof b === 'number') order = 1;
  else order = how.collator ? how.collator.compare(a, b) : a < b ? -1 : 1;
  return how.descending ? 0 - order : order;
}
