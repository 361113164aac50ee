export { RefstoreError, type RefstoreErrorCode } from 'ngx-refstore/internal';

export { Endpoint } from './endpoint';
export type { AnyEndpoint, ArgsOf, DataOf, ReadEndpoint, ResponseOf } from './any-endpoint';
export type { EndpointOptions, Retry } from './endpoint-options';
export { createResource } from './resource/create-resource';
export type { RestResource, ResourceGenerics, ResourceMembers } from './resource/resource-types';
export { NetworkError } from './rest/network-error';
export { RestEndpoint } from './rest/rest-endpoint';
export type { MemberOptions, RestArgs, RestGenerics, RestOptions } from './rest/rest-types';
export type { Snapshot } from './snapshot';
