import { type Signal, untracked } from '@angular/core';
import { createWatch, type Watch } from '@angular/core/primitives/signals';
import { afterTransaction, type CommitListener } from 'ngx-refstore/internal';
import { Observable, type Subscriber } from 'rxjs';

/**
 * The Observable twins of one store's Signals. Angular's `toObservable` would wait for change detection and skip
 * states; these emit as each write ends.
 *
 * Values are read at that moment and delivered through one queue. So when a subscriber writes, the new values line up
 * behind those still owed, and all subscribers see all states in one order.
 */
export class SignalStreams {
  readonly #watches = new Map<Subscriber<never>, Watch>();
  readonly #queue: (() => void)[] = [];
  #delivering = false;
  #scheduled = false;
  #closed = false;

  observe<V>(source: Signal<V>): Observable<V> {
    return new Observable<V>((subscriber) => {
      const firstSteps: (() => void)[] = [];
      let last: { value: V } | undefined;
      const read = (): void => {
        const steps = last ? this.#queue : firstSteps;
        try {
          const value = source();
          if (!last || !Object.is(last.value, value)) steps.push(() => subscriber.next(value));
          last = { value };
        } catch (error) {
          steps.push(() => subscriber.error(error));
        }
      };
      const watch = createWatch(read, () => this.#wake(), false);
      this.#watches.set(subscriber, watch);
      subscriber.add(() => {
        this.#watches.delete(subscriber);
        watch.destroy();
      });
      watch.run();
      this.#deliver(firstSteps.pop());
      if (this.#closed) subscriber.complete();
    });
  }

  /** Call it inside a write. A watch that is waiting for the microtask is dirty already, so no write would wake it. */
  catchUp(): void {
    if (this.#scheduled) afterTransaction(this.#collect);
  }

  close(): void {
    this.#closed = true;
    for (const subscriber of this.#watches.keys()) this.#queue.push(() => subscriber.complete());
    this.#deliver();
  }

  // Outside a transaction it is one of the user's own Signals that changed. Angular forbids reading while it notifies.
  #wake(): void {
    if (afterTransaction(this.#collect) || this.#scheduled) return;
    this.#scheduled = true;
    void Promise.resolve().then(() => {
      this.#scheduled = false;
      this.#collect()();
    });
  }

  readonly #collect: CommitListener = () => {
    for (const watch of this.#watches.values()) watch.run();
    return () => this.#deliver();
  };

  /** `now` jumps the queue: a new subscriber gets the current value at once, and none of those still owed. */
  #deliver(now?: () => void): void {
    const isOutermost = !this.#delivering;
    this.#delivering = true;
    untracked(() => {
      now?.();
      if (!isOutermost) return;
      // rxjs keeps a subscriber's errors from reaching this loop.
      for (const step of this.#queue) step();
      this.#queue.length = 0;
      this.#delivering = false;
    });
  }
}
