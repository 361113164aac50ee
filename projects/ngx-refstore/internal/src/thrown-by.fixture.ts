import { RefstoreError } from 'ngx-refstore/internal';

export function thrownBy(run: () => unknown) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(RefstoreError);
    return error as RefstoreError;
  }
  throw new Error('Expected a RefstoreError, but nothing was thrown.');
}
