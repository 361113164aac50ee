import { Guess } from './guess';

/** Writes that are on show, but not confirmed. The first call of either function ends it, and later ones do nothing. */
export interface OptimisticChange {
  /**
   * Confirms the writes. What the function writes follows them, in their place in the order and as one step with them.
   * If it throws, the change is rolled back.
   */
  readonly commit: (writes?: () => void) => void;
  /** Takes the writes back, and leaves every other write as it is. */
  readonly rollback: () => void;
}

/**
 * Runs `writes`, which may add, update, remove and move rows in any stores, and shows them as a layer over the
 * confirmed state until you commit or roll back. For a Promise or a preview; an Observable takes `optimistic`.
 */
export function beginOptimistic(writes: () => void): OptimisticChange {
  const guess = new Guess(writes);
  return { commit: (answer) => guess.commit(answer), rollback: () => guess.rollback() };
}
