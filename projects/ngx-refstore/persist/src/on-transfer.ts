import type { ɵStoreCore as StoreCore } from 'ngx-refstore';

const listeners = /* @__PURE__ */ new WeakMap<object, Set<() => void>>();

/** Those who are called once `transferStore` has put the server's state into this store. */
export function onTransfer<T>(core: StoreCore<T>): Set<() => void> {
  let set = listeners.get(core);
  if (!set) listeners.set(core, (set = new Set()));
  return set;
}
