import { type Fields, invalidArgument, isRecord } from 'ngx-refstore/internal';

/** The fields to change, or a function that works them out from the current value. */
export type Patch<T> = Partial<T> | ((current: T) => Partial<T>);

export function resolvePatch<T>(storeName: string, patch: Patch<T>, current: () => T): Fields {
  const fields: unknown = typeof patch === 'function' ? patch(current()) : patch;
  if (!isRecord(fields)) throw invalidArgument(storeName, 'the patch', fields, 'an object with the fields to change');
  return fields;
}
