import { type Fields, RefstoreError } from 'ngx-refstore/internal';

export function invalidSource(message: string, fix: string | false | null | undefined): RefstoreError {
  return new RefstoreError('INVALID_SOURCE', message, fix);
}

/** A row that reads a record outside the window would lose it with each turn of the page. */
export function assertTable(subject: string, sourceName: string, { pagination, entity }: Fields): void {
  if (!pagination && !entity) return;
  const reason = pagination ? 'pagination, which makes it a window' : 'a single entity';
  throw invalidSource(
    `${subject} must be a whole table, so ${sourceName} cannot have ${reason}.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Keep the records in a store of their own, as a plain list.',
  );
}
