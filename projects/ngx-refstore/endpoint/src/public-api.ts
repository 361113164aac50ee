export { RefstoreError, type RefstoreErrorCode } from 'ngx-refstore/internal';

export { Endpoint } from './endpoint';
export type { AnyEndpoint, ArgsOf, DataOf, ReadEndpoint, ResponseOf } from './any-endpoint';
export type { EndpointOptions, Retry } from './endpoint-options';
export type { Snapshot } from './snapshot';
