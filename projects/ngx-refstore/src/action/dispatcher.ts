import { inject, Injectable, untracked } from '@angular/core';
import { describeValue, RefstoreError } from 'ngx-refstore/internal';
import type { StoreCore } from '../store/store-core';
import { StoreHost } from '../store/store-host';
import { isPromise } from '../calls/action-call';
import { type ActionDefinition, actionsOf, type Method } from '../calls/action-definition';
import { type ActionRef, creatorOf } from '../calls/define-action';

/** Sends an action to every store that handles it, without the sender knowing them. */
@Injectable({ providedIn: 'root' })
export class Dispatcher {
  readonly #host = inject(StoreHost);
  readonly #warnedTypes = new Set<string>();

  /**
   * Calls every method marked with the action's type on this application's live stores, oldest first. A method that
   * fails goes to `ErrorHandler`, and does not keep the others from running.
   */
  dispatch(action: ActionRef): void {
    if (typeof action?.type !== 'string' || !Array.isArray(action.payload)) {
      throw new RefstoreError(
        'INVALID_ACTION',
        `dispatch got ${describeValue(action)} in place of an action.`,
        (typeof ngDevMode === 'undefined' || ngDevMode) && 'Call the creator: dispatch(add(task)).',
      );
    }
    for (const core of [...this.#host.stores]) {
      const marked = actionsOf(core.store).filter(({ type }) => type === action.type);
      if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfNamesake(action, marked, core, this.#warnedTypes);
      // A method marked in a base class and again in its override is found twice, and is still one method.
      for (const method of new Set(marked.map(({ find }) => find(core.store) as Method))) {
        if (!core.destroyed) callHandler(core, method, action.payload);
      }
    }
  }
}

function warnOfNamesake(action: ActionRef, marked: ActionDefinition[], core: StoreCore, warned: Set<string>): void {
  const own = creatorOf(action);
  const other = own && marked.find(({ creator }) => creator && creator !== own);
  if (!other || warned.has(action.type)) return;
  warned.add(action.type);
  console.warn(
    `ngx-refstore: two creators have the action type "${action.type}", so an action of one has called ` +
      `${core.name}.${String(other.method)}, which is marked with the other. Share one creator, or rename one.`,
  );
}

function callHandler(core: StoreCore, method: Method, args: readonly unknown[]): void {
  try {
    // An override need not be decorated, and is then not untracked by itself.
    const result = untracked(() => method.call(core.store, ...args));
    if (isPromise(result)) result.catch((error: unknown) => core.report(error));
  } catch (error) {
    core.report(error);
  }
}
