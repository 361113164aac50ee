import { computed, type Signal, untracked } from '@angular/core';
import { equalValues, RefstoreError, sameMembers } from 'ngx-refstore/internal';
import type { ActionOwner } from './action-owner';
import { ActionCall } from './action-call';
import { type ActionDefinition, actionsOf } from './action-definition';
import { type ActionStatus, ActionStatuses } from './action-statuses';

/** The actions of one store: which are running, and which of them a new call joins or cancels. */
export class ActionRunner {
  readonly statuses = new ActionStatuses();
  readonly running = new Set<ActionCall>();
  /** The action whose body is on the stack. */
  inBody: ActionDefinition | undefined;

  readonly #owner: ActionOwner;

  constructor(owner: ActionOwner) {
    this.#owner = owner;
  }

  call(definition: ActionDefinition, args: readonly unknown[]): unknown {
    const { method, exhaust, cancelUncompleted } = definition;
    const twin =
      exhaust && [...this.running].find((call) => call.definition === definition && equalValues(call.args, args));
    if (twin) return twin.result;
    if (cancelUncompleted) this.cancel(cancelUncompleted, method);
    return new ActionCall(this.#owner, definition, args).start();
  }

  cancel(scope: 'self' | 'store' | 'all', method?: string | symbol): void {
    const owners = new Set([this.#owner, ...((scope === 'all' && this.#owner.host?.stores) || [])]);
    const calls = [...owners].flatMap(({ actions }) => [...actions.running]);
    stopCalls(calls.filter((call) => call.cancellable && (scope !== 'self' || call.definition.method === method)));
  }

  destroy(): void {
    stopCalls([...this.running]);
  }

  status(method: string): Signal<ActionStatus> {
    const read = (): ActionStatus => {
      // Checked on reading: standard decorators register a subclass's actions after its base class's fields are set.
      if (!actionsOf(this.#owner.store).some((definition) => definition.method === method)) {
        throw new RefstoreError(
          'INVALID_ACTION',
          `${this.#owner.name}: "${method}" is not an action, so it has no status.`,
          (typeof ngDevMode === 'undefined' || ngDevMode) && 'Put @Action() on the method.',
        );
      }
      return this.statuses.read(method);
    };
    return computed(read, { equal: sameMembers });
  }
}

/**
 * All are unsubscribed before any caller is told: an action that waits for another would take that one's completion
 * for its turn, and carry on. The newest goes first, since it may be queued behind an older one's `finalize`.
 */
function stopCalls(calls: ActionCall[]): void {
  untracked(() => {
    const endings = calls.reverse().map((call) => call.stop());
    for (const end of endings.reverse()) end?.();
  });
}
