import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { describeValue, RefstoreError } from 'ngx-refstore/internal';

export function assertEndpoint(endpoint: AnyEndpoint): void {
  if (typeof endpoint?.ɵrun === 'function') return;
  throw new RefstoreError(
    'INVALID_ARGUMENT',
    `The endpoint is ${describeValue(endpoint)}, but must be an Endpoint.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Wrap a function with new Endpoint(fn).',
  );
}
