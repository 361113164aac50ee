import { inject, Injectable } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { Presence } from '../platform/presence';
import { Timers } from '../platform/timers';
import type { Manager, Middleware } from './manager';
import { Requests } from './requests';

interface Poll {
  readonly args: readonly unknown[];
  /** One for each subscription. */
  readonly endpoints: AnyEndpoint[];
  readonly abort: AbortController;
  startedAt: number;
  /** The time that a `Retry-After` has named. */
  notBefore: number;
  isFetching: boolean;
  cancelTimer?: () => void;
}

/** Polls: one poll per key, at the fastest rate asked, never overlapping, and not while offline or hidden. */
@Injectable({ providedIn: 'root' })
export class SubscriptionManager implements Manager {
  readonly #requests = inject(Requests);
  readonly #timers = inject(Timers);
  readonly #presence = inject(Presence);
  readonly #polls = new Map<string, Poll>();
  #stopListening: (() => void) | undefined;

  readonly middleware: Middleware = () => (next) => async (action) => {
    if (action.type === 'subscribe') this.#subscribe(action.key, action.endpoint, action.args);
    if (action.type === 'unsubscribe') this.#unsubscribe(action.key, action.endpoint);
    const poll = 'key' in action && this.#polls.get(action.key);
    if (poll && (action.type === 'setError' || action.type === 'setResponse')) {
      const wait = action.type === 'setError' && action.endpoint.ɵrest?.retryAfter(action.error);
      if (wait || poll.notBefore) this.#holdBack(poll, wait ? Date.now() + wait : 0);
    }
    // The server asked that of the user who has left.
    if (action.type === 'reset') for (const each of this.#polls.values()) if (each.notBefore) this.#holdBack(each, 0);
    return next(action);
  };

  cleanup(): void {
    for (const [key, poll] of this.#polls) this.#stop(key, poll);
  }

  #subscribe(key: string, endpoint: AnyEndpoint, args: readonly unknown[]): void {
    if (!endpoint.pollFrequency || this.#timers.isServer) return;
    const poll = this.#polls.get(key) ?? {
      args,
      endpoints: [],
      abort: new AbortController(),
      startedAt: Date.now(),
      notBefore: 0,
      isFetching: false,
    };
    poll.endpoints.push(endpoint);
    this.#polls.set(key, poll);
    this.#stopListening ??= this.#presence.onReturn(() => this.#polls.forEach((each) => this.#schedule(each)));
    this.#schedule(poll);
  }

  #unsubscribe(key: string, { pollFrequency }: AnyEndpoint): void {
    const poll = this.#polls.get(key);
    const index = poll?.endpoints.findIndex((endpoint) => endpoint.pollFrequency === pollFrequency) ?? -1;
    if (!poll || index < 0) return;
    poll.endpoints.splice(index, 1);
    if (poll.endpoints.length) this.#schedule(poll);
    else this.#stop(key, poll);
  }

  #stop(key: string, poll: Poll): void {
    this.#polls.delete(key);
    poll.cancelTimer?.();
    poll.abort.abort();
    if (this.#polls.size) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  #holdBack(poll: Poll, until: number): void {
    poll.notBefore = until;
    this.#schedule(poll);
  }

  #schedule(poll: Poll): void {
    poll.cancelTimer?.();
    if (poll.isFetching || poll.abort.signal.aborted) return;
    const frequency = (endpoint: AnyEndpoint): number => endpoint.pollFrequency ?? Infinity;
    const fastest = poll.endpoints.reduce((a, b) => (frequency(b) < frequency(a) ? b : a));
    // The clock may have been put back.
    const wait = Math.min(poll.startedAt - Date.now(), 0) + frequency(fastest);
    poll.cancelTimer = this.#timers.after(
      Math.max(wait, poll.notBefore - Date.now(), 0),
      () => void this.#fetch(poll, fastest),
    );
  }

  async #fetch(poll: Poll, endpoint: AnyEndpoint): Promise<void> {
    // It is scheduled again when the page comes back.
    if (!this.#presence.isActive) return;
    poll.startedAt = Date.now();
    poll.isFetching = true;
    await this.#requests.refresh(endpoint, poll.args, { signal: poll.abort.signal, isBackground: true, isPoll: true });
    poll.isFetching = false;
    this.#schedule(poll);
  }
}
