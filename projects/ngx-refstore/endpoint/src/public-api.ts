export { RefstoreError, type RefstoreErrorCode } from 'ngx-refstore/internal';

export { Endpoint } from './endpoint';
export type { AnyEndpoint, ArgsOf, DataOf, ReadEndpoint, ResponseOf } from './any-endpoint';
export type { EndpointGroup, EndpointOptions, Retry } from './endpoint-options';
export { createResource } from './resource/create-resource';
export type { RestResource, ResourceGenerics, ResourceMembers } from './resource/resource-types';
export { isNetworkError, NetworkError } from './rest/network-error';
export { RestEndpoint } from './rest/rest-endpoint';
export type { MemberOptions, RestArgs, RestGenerics, RestOptions, RestRequestInit } from './rest/rest-types';
export type { Snapshot } from './snapshot';

// For the cache. Not public API.
export type { AnswerNotes as ɵAnswerNotes, WriteAnswer as ɵWriteAnswer } from './answer-notes';
export type { RunContext as ɵRunContext } from './any-endpoint';
