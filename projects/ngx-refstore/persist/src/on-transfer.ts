import type { ɵStoreCore as StoreCore } from 'ngx-refstore';
import { ensure } from 'ngx-refstore/internal';

const listeners = /* @__PURE__ */ new WeakMap<object, Set<() => void>>();

/** Those who are called once `transferStore` has put the server's state into this store. */
export function onTransfer<T>(core: StoreCore<T>): Set<() => void> {
  return ensure(listeners, core, () => new Set());
}
