import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';
import type { ActionDefinition } from './action-definition';
import type { ActionOwner } from './action-owner';

/** Stands between the call of an action and its body. */
export interface CallChain {
  run(
    owner: ActionOwner,
    call: { readonly definition: ActionDefinition; readonly args: readonly unknown[] },
    body: (args: readonly unknown[]) => Observable<unknown>,
  ): Observable<unknown>;
}

/** Stores reach the plugins through this token alone, so an app without plugins does not carry their chain. */
export const CALL_CHAIN = /* @__PURE__ */ new InjectionToken<CallChain>('CALL_CHAIN');
