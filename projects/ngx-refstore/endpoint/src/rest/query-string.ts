import { describeValue, type Fields, RefstoreError } from 'ngx-refstore/internal';

declare const ngDevMode: unknown;

/** Sorted, so that equal parameters make equal keys. */
export function queryString(params: Fields): string {
  const pairs = Object.keys(params)
    .sort()
    .flatMap((key) =>
      [params[key]]
        .flat()
        .filter((value) => value !== undefined && value !== null)
        .map((value) => `${encodeURIComponent(key)}=${encodeURIComponent(textOf(key, value))}`),
    );
  return pairs.join('&');
}

function textOf(key: string, value: unknown): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (Object(value) !== value) return String(value);
  throw new RefstoreError(
    'INVALID_PARAMETER',
    `The query parameter "${key}" holds ${describeValue(value)}, which has no one form in a URL.`,
    (typeof ngDevMode === 'undefined' || !!ngDevMode) && 'Say how your API writes it in searchToString.',
  );
}
