import type { ɵStoreCore as StoreCore } from 'ngx-refstore';

/**
 * Calls the listener within each `clearState()`, which `StoreFactory.clearAll()` calls too. The state alone does not
 * tell: a store that is waiting for its storage is in its initial state already.
 */
export function onClearState(core: StoreCore, listener: () => void): () => void {
  const { store } = core;
  const clearState = store.clearState;
  const wrapper = (store.clearState = () =>
    core.write(() => {
      clearState.call(store);
      listener();
    }));
  return () => {
    if (store.clearState === wrapper) store.clearState = clearState;
  };
}
