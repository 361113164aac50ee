import { sameMembers } from '../values/equality';
import { onRollback } from './transaction';

/** The last array or object put together from parts, kept so that one with the same parts can be that very object. */
export class Latest<T> {
  #value: T | undefined;
  // What was latest before a batch that read and then failed.
  #beforeBatch: T | undefined;

  get value(): T | undefined {
    return this.#value;
  }

  /** Returns `next`, or an earlier object with the same members. */
  offer(next: T): T {
    return sameMembers(this.#value, next) ? (this.#value as T) : this.offerDifferent(next);
  }

  /** The same, for a caller who knows that it differs from the latest. */
  offerDifferent(next: T): T {
    const value = this.#value;
    if (sameMembers(this.#beforeBatch, next)) next = this.#beforeBatch as T;
    onRollback(() => (this.#beforeBatch = value));
    this.#beforeBatch = undefined;
    return (this.#value = next);
  }
}
