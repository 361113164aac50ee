import { RefstoreError } from './refstore-error';
import { describeValue } from './describe-value';

/** For example "TasksStore: the patch is undefined, but must be an object." */
export function invalidArgument(caller: string, what: string, value: unknown, expected: string): RefstoreError {
  return new RefstoreError(
    'INVALID_ARGUMENT',
    `${caller}: ${what} is ${describeValue(value)}, but must be ${expected}.`,
  );
}
