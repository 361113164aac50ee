import { DestroyRef } from '@angular/core';
import { afterTransaction, type CommitListener, onRollback } from 'ngx-refstore/internal';
import { ActionRunner } from '../calls/action-runner';
import { SignalStreams } from '../signals/signal-streams';
import { write } from '../signals/write';
import { currentInjector } from './current-injector';
import { reportTo } from './error-reporter';
import type { StateModel } from './state-model';
import type { Store } from './store';
import { StoreHost } from './store-host';

const cores = /* @__PURE__ */ new WeakMap<object, StoreCore>();

/** The working parts of a store. They are kept off the instance, where a subclass's names could collide with them. */
export class StoreCore<T = unknown> {
  readonly injector = currentInjector();
  /** `null` outside an application. */
  readonly host = this.injector?.get(StoreHost, null) ?? null;
  readonly streams = new SignalStreams();
  readonly actions: ActionRunner = new ActionRunner(this);
  /** Called once when a write, or the batch around it, has ended, whether or not it changed anything. */
  readonly onWrite = new Set<CommitListener>();
  /** For a last write, which subscribers and `onDestroy` listeners still see. */
  readonly beforeDestroy = new Set<() => void>();
  readonly onDestroy = new Set<() => void>();
  /** Called within the write in which `transferStore` has put the server's state in place. */
  readonly onTransfer = new Set<() => void>();
  /** How often the state has been put in place from outside: what came before is then no longer its past. */
  restores = 0;
  /** While the devtools show an earlier state: the real one. */
  present?: { readonly state: T };
  destroyed = false;
  #onClear: Set<() => void> | undefined;

  constructor(
    readonly store: Store<T>,
    readonly name: string,
    public model: StateModel<T>,
  ) {
    cores.set(store, this);
    this.host?.stores.add(this);
    this.host?.onStore?.(this);
    this.injector?.get(DestroyRef, null)?.onDestroy(() => this.destroy());
  }

  /**
   * Called at the end of each `clearState()`, within its write. The state alone does not tell of one: a store may be in
   * its initial state already. A subclass's method need not call `super`, so the first use takes over the store's own.
   */
  get onClear(): Set<() => void> {
    if (!this.#onClear) {
      const { store } = this;
      const { clearState } = store;
      store.clearState = (...args) =>
        this.write(() => {
          const result = clearState.apply(store, args);
          for (const listener of this.onClear) listener();
          return result;
        });
    }
    return (this.#onClear ??= new Set());
  }

  write<R>(change: () => R): R {
    return write(() => {
      this.streams.catchUp();
      for (const listener of this.onWrite) afterTransaction(listener);
      return change();
    });
  }

  /** A write that is no edit of the user's: loading what was stored or rendered, time travel, logging out. */
  restore(change: () => void): void {
    this.write(() => {
      this.restores++;
      onRollback(() => this.restores--);
      change();
    });
  }

  destroy(): void {
    for (const listener of this.beforeDestroy) listener();
    this.destroyed = true;
    this.host?.stores.delete(this);
    this.actions.destroy();
    this.streams.close();
    for (const listener of this.onDestroy) listener();
  }

  /** For a failure that no caller can receive. */
  report(error: unknown): void {
    if (this.host) this.host.report(error);
    else reportTo(null, error);
  }
}

export function coreOf<T>(store: Store<T>): StoreCore<T>;
export function coreOf(value: object): StoreCore | undefined;
export function coreOf(value: object): StoreCore | undefined {
  return cores.get(value);
}
