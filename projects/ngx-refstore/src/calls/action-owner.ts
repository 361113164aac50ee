import type { Injector, NgZone, PendingTasks } from '@angular/core';
import type { ActionRunner } from './action-runner';

/** What running actions needs of a store. */
export interface ActionOwner {
  readonly store: object;
  readonly name: string;
  readonly injector: Injector | null;
  /** `null` outside an application. */
  readonly host: {
    readonly stores: Iterable<ActionOwner>;
    readonly pendingTasks: PendingTasks;
    readonly zone: NgZone;
  } | null;
  readonly actions: ActionRunner;
  readonly destroyed: boolean;
  report(error: unknown): void;
}
