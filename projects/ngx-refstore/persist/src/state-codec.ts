import { DevalueError, stringify, unflatten } from 'devalue';
import { REDUCERS, RefstoreError, REVIVERS, TEXT_OPTIONS } from 'ngx-refstore/internal';

/** JSON text, in devalue's format, from which Dates, Maps, Sets and `undefined` come back. */
export function encodeState(storeName: string, state: unknown): string {
  try {
    return stringify(state, REDUCERS, TEXT_OPTIONS);
  } catch (cause) {
    throw new RefstoreError(
      'NOT_SERIALIZABLE',
      `${storeName}: state${cause instanceof DevalueError ? cause.path : ''} cannot be written as text.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        'Keep plain data there: a function or an instance of your own class would not come back.',
      { cause },
    );
  }
}

/** The state, from text of `encodeState` that has been through `JSON.parse` as part of a larger document. */
export function reviveState(parsed: unknown): unknown {
  // devalue checks the shape itself.
  return unflatten(parsed as unknown[], REVIVERS);
}
