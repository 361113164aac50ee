import { assertInInjectionContext } from '@angular/core';
import { RefstoreError } from 'ngx-refstore/internal';

export function assertContext(name: string, caller: (...args: never) => unknown): void {
  try {
    assertInInjectionContext(caller);
  } catch (cause) {
    throw new RefstoreError(
      'NO_INJECTION_CONTEXT',
      `${name}() needs an injection context.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && 'Call it in a field initializer or a constructor.',
      { cause },
    );
  }
}
