/** Reads the committed state, and returns the step that tells others of it. */
export type CommitListener = () => () => void;

/** An optimistic change of stores, while its writes or those of its answer are being made. */
export interface OpenGuess {
  /** What takes this store's writes, if the guess has a layer on it. */
  writerFor(core: object): unknown;
  /** Throws unless it is the answer that is writing. */
  refuse(write: 'state' | 'cache', storeName?: string): void;
}

interface Transaction {
  readonly undoSteps: ((argument: number) => void)[];
  readonly undoArguments: number[];
  readonly listeners: Set<CommitListener>;
  isUndoable: boolean;
  guess?: OpenGuess;
}

// Set only while a synchronous `transact` call is on the stack, so two applications never meet in it.
let open: Transaction | undefined;

/**
 * Runs the writes as a whole or, if they throw, not at all. A nested call can fail without failing the outer one.
 * Writes that are not undoable stand whatever happens around them, and only share the moment at which others are told.
 * They are no part of a guess either.
 */
export function transact<R>(write: () => R, isUndoable = true, guess = isUndoable ? open?.guess : undefined): R {
  const isOutermost = !open;
  const transaction = (open ??= { undoSteps: [], undoArguments: [], listeners: new Set(), isUndoable });
  const { undoSteps, undoArguments, listeners, isUndoable: wasUndoable, guess: outerGuess } = transaction;
  const start = undoSteps.length;
  transaction.isUndoable = isUndoable;
  transaction.guess = guess;
  try {
    const result = write();
    // Of the undoable writes nested in it.
    if (!isUndoable) undoSteps.length = undoArguments.length = start;
    return result;
  } catch (error) {
    for (let step = undoSteps.length - 1; step >= start; step--) undoSteps[step](undoArguments[step]);
    // Undoing is writing too, and notes steps of its own.
    undoSteps.length = undoArguments.length = start;
    throw error;
  } finally {
    transaction.isUndoable = wasUndoable;
    transaction.guess = outerGuess;
    if (isOutermost) {
      open = undefined;
      // All listeners read before any tells, because whoever is told may write, and the rest would miss this state.
      for (const tell of [...listeners].map((listener) => listener())) tell();
    }
  }
}

export function openGuess(): OpenGuess | undefined {
  return open?.guess;
}

/** Notes how to take back a change just made. */
export function onRollback(undo: (argument: number) => void, argument = 0): void {
  if (!open?.isUndoable) return;
  open.undoSteps.push(undo);
  open.undoArguments.push(argument);
}

/** Calls the listener once when the open transaction has ended. Returns `false`, and does not, if none is open. */
export function afterTransaction(listener: CommitListener): boolean {
  return !!open?.listeners.add(listener);
}
