export { AsyncBoundary, type BoundaryErrorContext } from './bindings/async-boundary';
export type { BindingArgs } from './bindings/binding-args';
export type { DataRef } from './bindings/data-ref';
export { injectCached, injectQuery } from './bindings/inject-cached';
export { injectData, injectLive, injectSubscription } from './bindings/inject-data';
export { injectEntitySource } from './bindings/inject-entity-source';
export { injectMutation, type MutationRef } from './bindings/inject-mutation';
export { injectPages, type PagesRef } from './features/pages/binding/inject-pages';
export { injectPending } from './bindings/inject-pending';
export { resolveData } from './bindings/resolve-data';
export type { CacheState } from './client/cache-state';
export type { DataDefaults } from './responses/calls/defaults';
export { Controller, type CachedResponse, type KeyTest } from './client/controller';
export type { DataAction, DataRequest, FetchAction } from './responses/calls/data-action';
export { ResetError } from './responses/calls/reset-error';
export { rowKey } from './records/memos/row-key';
export type { Dispatch, Manager, Middleware } from './client/manager';
export { NetworkManager } from './client/network-manager';
export { SubscriptionManager } from './client/subscription-manager';
export { withLogout, type LogoutOptions } from './client/managers/with-logout';
export { withRefetchOnFocus } from './client/managers/with-refetch-on-focus';
export { withStream, type StreamOptions } from './client/managers/with-stream';
export { provideDataClient, withDefaults, withManagers, type DataClientFeature } from './client/provide-data-client';

// For the devtools. Not public API.
export type { CacheSnapshot as ɵCacheSnapshot } from './features/time-travel/cache-snapshots';
export { CacheTravel as ɵCacheTravel } from './features/time-travel/cache-travel';
export { TableSnapshot as ɵTableSnapshot } from './features/time-travel/table-snapshot';
