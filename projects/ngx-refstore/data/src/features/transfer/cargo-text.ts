import { stringify } from 'devalue';
import { isPlainObject, REDUCERS } from 'ngx-refstore/internal';

/** Writes a value for the page. Symbol keys, which Signal Forms put on objects and devalue refuses, are left out. */
export function cargoText(value: unknown): string {
  return stringify(value, {
    ...REDUCERS,
    Entries: (each: unknown) =>
      isPlainObject(each) && Object.getOwnPropertySymbols(each).length ? Object.entries(each) : REDUCERS.Entries(each),
  });
}
