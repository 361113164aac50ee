import { signal, untracked, type WritableSignal } from '@angular/core';

/** What `Store.actionStatus` tells of one method. */
export interface ActionStatus {
  /** Whether a call is running. */
  readonly pending: boolean;
  /** What a call failed with since the last one began, else `undefined`. */
  readonly error: unknown;
}

interface Activity {
  readonly running: number;
  readonly error: unknown;
}

/** The activity of each method of one store. */
export class ActionStatuses {
  readonly #methods = new Map<string | symbol, WritableSignal<Activity>>();

  /** Tracked. */
  read(method: string): ActionStatus {
    const { running, error } = this.#of(method)();
    return { pending: running > 0, error };
  }

  get hasFailure(): boolean {
    return [...this.#methods.values()].some((activity) => untracked(activity).error !== undefined);
  }

  begin(method: string | symbol): void {
    this.#update(method, ({ running }) => ({ running: running + 1, error: undefined }));
  }

  end(method: string | symbol, failure?: { error: unknown }): void {
    this.#update(method, ({ running, error }) => ({ running: running - 1, error, ...failure }));
  }

  clearErrors(): void {
    for (const method of this.#methods.keys()) this.#update(method, ({ running }) => ({ running, error: undefined }));
  }

  #update(method: string | symbol, change: (activity: Activity) => Activity): void {
    untracked(() => this.#of(method).update(change));
  }

  #of(method: string | symbol): WritableSignal<Activity> {
    let activity = this.#methods.get(method);
    if (!activity) this.#methods.set(method, (activity = signal<Activity>({ running: 0, error: undefined })));
    return activity;
  }
}
