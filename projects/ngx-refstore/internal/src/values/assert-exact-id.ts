import { RefstoreError } from './refstore-error';

declare const ngDevMode: unknown;

/** Past 2^53 several integers are read as one number, so such an id may be another record's. */
export function assertExactId(id: unknown, subject: () => string): void {
  if (!Number.isInteger(id) || Number.isSafeInteger(id)) return;
  throw new RefstoreError(
    'UNSAFE_ID',
    `${subject()} is ${id}, which is too large for a JavaScript number, and may have been rounded.`,
    (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
      'Let the server send such ids as strings, or keep their digits in parseResponse.',
  );
}
