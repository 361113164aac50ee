import { describeValue, RefstoreError } from 'ngx-refstore/internal';

/** For example "TasksStore: the patch is undefined, but must be an object." */
export function invalidArgument(storeName: string, what: string, value: unknown, expected: string): RefstoreError {
  return new RefstoreError(
    'INVALID_ARGUMENT',
    `${storeName}: ${what} is ${describeValue(value)}, but must be ${expected}.`,
  );
}
