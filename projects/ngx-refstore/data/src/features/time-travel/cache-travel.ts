import { inject } from '@angular/core';
import { Cache } from '../../client/cache';
import type { Dispatch } from '../../client/manager';
import { Pipeline } from '../../client/pipeline';
import type { DataAction, FetchAction } from '../../responses/calls/data-action';
import { CacheSnapshots, hasOutcome } from './cache-snapshots';

/** Whoever keeps the timeline. */
export interface Traveller {
  /** While a jump is being made and rendered, what the application does is an echo of it. */
  readonly isJumping: boolean;
  /** Must call `write`, which changes the cache. */
  record(action: DataAction, write: () => void): void;
  /** The application has gone on, so the present must come back, and `release` be called. */
  resume(): void;
}

/** Stands at both ends of the managers, and keeps requests and writes waiting while the cache shows the past. */
export class CacheTravel {
  readonly #entries = inject(Cache).entries;
  readonly snapshots = new CacheSnapshots();
  readonly #traveller: Traveller;
  readonly #waiting: (() => void)[] = [];

  constructor(traveller: Traveller) {
    this.#traveller = traveller;
    inject(Pipeline).ends = {
      first: (action, next) => this.#admit(action, next),
      // A manager may have held the action back since before the jump.
      last: (action, write) =>
        this.#admit(action, async () => (isSubscription(action) ? write() : traveller.record(action, write))),
    };
  }

  /** Lets go of what has waited, in order. */
  release(): void {
    for (const proceed of this.#waiting.splice(0)) proceed();
  }

  #admit(action: DataAction, next: Dispatch): Promise<void> {
    if (isSubscription(action)) return next(action);
    if (this.#traveller.isJumping) return action.type === 'fetch' ? this.#absorb(action, next) : Promise.resolve();
    if (!this.snapshots.isInPast) return next(action);
    if (action.type === 'reset' || (action.type === 'fetch' && action.endpoint.sideEffect)) {
      this.#traveller.resume();
      return next(action);
    }
    return this.#later(() => next(action));
  }

  /** A read that a jump sets off is sent only if it is still wanted in the present, and that has no answer either. */
  async #absorb(action: FetchAction, next: Dispatch): Promise<void> {
    const { endpoint, args, key, request } = action;
    if (endpoint.sideEffect) return request.reject(new DOMException(`A jump does not send ${key}.`, 'AbortError'));
    const entry = this.#entries.of(endpoint, args, key);
    const answerOr = async (otherwise: () => Promise<void>): Promise<void> => {
      if (!hasOutcome(entry) || entry.isDoubted) return otherwise();
      if (entry.shownFailure) request.reject(entry.shownFailure.error);
      else request.resolve();
    };
    return answerOr(() => this.#later(() => answerOr(() => next(action))));
  }

  #later(proceed: () => Promise<void>): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(() => resolve((async () => proceed())())));
  }
}

function isSubscription({ type }: DataAction): boolean {
  return type === 'subscribe' || type === 'unsubscribe';
}
