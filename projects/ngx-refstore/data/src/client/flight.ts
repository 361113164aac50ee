import type { DataRequest, FetchAction } from '../responses/calls/data-action';

/** One request on the wire, and all who wait for it. */
export class Flight {
  /** Resolves when the waiters have been told, either way. */
  readonly settled: Promise<void>;
  isDropped = false;

  readonly #abort = new AbortController();
  readonly #waiters: DataRequest[] = [];
  readonly #onOver: () => void;
  #onSettled!: () => void;

  constructor(
    readonly action: FetchAction,
    onOver: () => void,
  ) {
    this.#onOver = onOver;
    this.settled = new Promise((resolve) => (this.#onSettled = resolve));
    this.join(action.request);
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  join(request: DataRequest): void {
    this.#waiters.push(request);
    request.signal?.addEventListener('abort', this.#onLeave);
  }

  /** From here on nobody can join it or drop it. */
  land(): void {
    for (const { signal } of this.#waiters) signal?.removeEventListener('abort', this.#onLeave);
    this.#onOver();
  }

  settle(failure?: { error: unknown }): void {
    for (const waiter of this.#waiters) {
      if (failure) waiter.reject(failure.error);
      else waiter.resolve(this.action.request);
    }
    this.#onSettled();
  }

  /** A mutation is never aborted: only its answer is ignored. */
  drop(error: unknown): void {
    this.isDropped = true;
    this.land();
    if (!this.action.endpoint.sideEffect) this.#abort.abort();
    this.settle({ error });
  }

  // A waiter that has left is settled only with the rest, because its place in the order may be the request's.
  readonly #onLeave = ({ target }: Event): void => {
    if (this.#waiters.every(({ signal }) => signal?.aborted)) this.drop((target as AbortSignal).reason);
  };
}
