import { RefstoreError } from 'ngx-refstore/schema';

export function thrownBy(run: () => unknown) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(RefstoreError);
    return error as RefstoreError;
  }
  throw new Error('Expected a RefstoreError, but nothing was thrown.');
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
