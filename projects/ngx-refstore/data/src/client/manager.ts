import { InjectionToken } from '@angular/core';
import type { DataAction } from '../responses/calls/data-action';
import type { CacheState } from './cache-state';
import type { Controller } from './controller';

/** Hands an action on. It resolves when the cache has taken it. */
export type Dispatch = (action: DataAction) => Promise<void>;

/** Sees every action on its way to the cache, and may change it, hold it back or drop it. */
export type Middleware = (controller: Controller) => (next: Dispatch) => Dispatch;

/** A side effect of the cache: sending requests, polling, logging, listening to a socket. */
export interface Manager {
  readonly middleware?: Middleware;
  /** Called once all managers are connected. */
  init?(state: CacheState): void;
  /** Called when the application is destroyed. */
  cleanup?(): void;
}

export const MANAGER_FACTORIES = /* @__PURE__ */ new InjectionToken<readonly (() => Manager)[]>('MANAGER_FACTORIES');
