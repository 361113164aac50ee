export { AsyncBoundary, type BoundaryErrorContext } from './bindings/async-boundary';
export type { BindingArgs } from './bindings/binding-args';
export type { DataRef } from './bindings/data-ref';
export { injectCached, injectQuery } from './bindings/inject-cached';
export { injectData, injectLive, injectSubscription } from './bindings/inject-data';
export { injectEntitySource } from './bindings/inject-entity-source';
export { injectMutation, type MutationRef } from './bindings/inject-mutation';
export { injectPages, type PagesRef } from './bindings/inject-pages';
export { injectPending } from './bindings/inject-pending';
export { resolveData } from './bindings/resolve-data';
export type { CacheState } from './cache/cache-state';
export type { DataDefaults } from './cache/defaults';
export { Controller, type CachedResponse, type KeyTest } from './controller/controller';
export type { DataAction, DataRequest, FetchAction } from './controller/data-action';
export { ResetError } from './controller/reset-error';
export { rowKey } from './ids/row-key';
export type { Dispatch, Manager, Middleware } from './managers/manager';
export { NetworkManager } from './managers/network-manager';
export { SubscriptionManager } from './managers/subscription-manager';
export { withLogout, type LogoutOptions } from './managers/with-logout';
export { withRefetchOnFocus } from './managers/with-refetch-on-focus';
export { withStream, type StreamOptions } from './managers/with-stream';
export { provideDataClient, withDefaults, withManagers, type DataClientFeature } from './provide-data-client';

// For the devtools. Not public API.
export type { CacheSnapshot as ɵCacheSnapshot } from './time-travel/cache-snapshots';
export { CacheTravel as ɵCacheTravel } from './time-travel/cache-travel';
export { TableSnapshot as ɵTableSnapshot } from './time-travel/table-snapshot';
