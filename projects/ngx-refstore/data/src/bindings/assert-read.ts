import type { ReadEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { assertEndpoint } from '../responses/calls/assert-endpoint';

export function assertRead(endpoint: ReadEndpoint): void {
  assertEndpoint(endpoint);
  if (!endpoint.sideEffect) return;
  throw new RefstoreError(
    'INVALID_ARGUMENT',
    `${endpoint.name} has a side effect, so it cannot be read.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Use injectMutation.',
  );
}
