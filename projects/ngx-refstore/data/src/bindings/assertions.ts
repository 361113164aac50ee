import { assertInInjectionContext } from '@angular/core';
import type { ReadEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { assertEndpoint } from '../cache/cache';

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

export function assertRead(endpoint: ReadEndpoint): void {
  assertEndpoint(endpoint);
  if (!endpoint.sideEffect) return;
  throw new RefstoreError(
    'INVALID_ARGUMENT',
    `${endpoint.name} has a side effect, so it cannot be read.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Use injectMutation.',
  );
}
