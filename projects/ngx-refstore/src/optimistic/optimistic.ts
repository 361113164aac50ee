import { type MonoTypeOperatorFunction, Observable, tap } from 'rxjs';
import { beginOptimistic } from './begin-optimistic';

/**
 * Runs `writes` on subscription, and shows them at once. The first value confirms them, and what `onAnswer` writes
 * follows them in their place in the order, so of two saves the later one wins. An error, completing without a value and
 * unsubscribing take them back. Put `retry` before it.
 */
export function optimistic<T>(writes: () => void, onAnswer?: (answer: T) => void): MonoTypeOperatorFunction<T> {
  return (source) =>
    new Observable((subscriber) => {
      const { commit, rollback } = beginOptimistic(writes);
      subscriber.add(rollback);
      // Whoever was told of the writes may have cancelled it.
      if (subscriber.closed) return undefined;
      const next = (answer: T): void => commit(() => onAnswer?.(answer));
      // Teardown would come too late: whoever hears of the end must find the writes gone.
      return source.pipe(tap({ next, error: rollback, complete: rollback })).subscribe(subscriber);
    });
}
