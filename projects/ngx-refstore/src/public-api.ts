export { RefstoreError, type Id, type RefstoreErrorCode } from 'ngx-refstore/internal';

export { Action, type ActionDecorator } from './action/action';
export type { ActionOptions } from './calls/action-definition';
export type { ActionStatus } from './calls/action-statuses';
export {
  defineAction,
  defineActions,
  payload,
  type ActionCreator,
  type ActionPayload,
  type ActionRef,
} from './calls/define-action';
export { Dispatcher } from './action/dispatcher';
export type { EntityAddOptions, EntityMatch } from './entity/entity-edits';
export type { EntityState } from './entity/entity-model';
export { EntityStore, type EntityStoreOptions } from './entity/entity-store';
export type { PaginationInfo } from './entity/pagination';
export { trackHistory, type HistoryOptions, type StoreHistory } from './history/track-history';
export { provideStore, withPlugins, type StoreFeature } from './plugins/provide-store';
export type { PluginContext, StorePlugin, StorePluginNext } from './plugins/store-plugin';
export type { OnCombineRefs, ReferencesIdDictionary, WithRefs } from './references/on-combine-refs';
export type { EntitySource, ReferenceSource } from './references/reference-source';
export {
  MergeReferencesStrategy,
  type ReferencesInput,
  type ReferencesPatch,
  type Relations,
  type TableName,
} from './references/references-options';
export type { Patch } from './store/patch';
export { Store, type StoreOptions } from './store/store';
export { StoreFactory } from './store/store-factory';

// For the other entry points. Not public API.
export type { SourceUser as ɵSourceUser } from './references/reference-source';
export { assertContext as ɵassertContext } from './store/assert-context';
export { ERROR_REPORTER as ɵERROR_REPORTER } from './store/error-reporter';
export { coreOf as ɵcoreOf, type StoreCore as ɵStoreCore } from './store/store-core';
export { StoreHost as ɵStoreHost } from './store/store-host';
export { trackSource as ɵtrackSource } from './signals/track-source';
