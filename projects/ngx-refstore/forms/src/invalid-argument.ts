import { describeValue, RefstoreError } from 'ngx-refstore/internal';

/** For example "bindForm: the debounce is -1, but must be 0 or more milliseconds." */
export function invalidArgument(caller: string, what: string, value: unknown, expected: string): RefstoreError {
  return new RefstoreError(
    'INVALID_ARGUMENT',
    `${caller}: ${what} is ${describeValue(value)}, but must be ${expected}.`,
  );
}
