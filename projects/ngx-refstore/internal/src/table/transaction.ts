/** Reads the committed state, and returns the step that tells others of it. */
export type CommitListener = () => () => void;

interface Transaction {
  readonly undoSteps: ((argument: number) => void)[];
  readonly undoArguments: number[];
  readonly listeners: Set<CommitListener>;
}

// Set only while a synchronous `transact` call is on the stack, so two applications never meet in it.
let open: Transaction | undefined;

/** Runs the writes as a whole or, if they throw, not at all. A nested call can fail without failing the outer one. */
export function transact<R>(write: () => R): R {
  const isOutermost = !open;
  const { undoSteps, undoArguments, listeners } = (open ??= { undoSteps: [], undoArguments: [], listeners: new Set() });
  const start = undoSteps.length;
  try {
    return write();
  } catch (error) {
    for (let step = undoSteps.length - 1; step >= start; step--) undoSteps[step](undoArguments[step]);
    // Undoing is writing too, and notes steps of its own.
    undoSteps.length = undoArguments.length = start;
    throw error;
  } finally {
    if (isOutermost) {
      open = undefined;
      // All listeners read before any tells, because whoever is told may write, and the rest would miss this state.
      for (const tell of [...listeners].map((listener) => listener())) tell();
    }
  }
}

/** Notes how to take back a change just made. */
export function onRollback(undo: (argument: number) => void, argument = 0): void {
  open?.undoSteps.push(undo);
  open?.undoArguments.push(argument);
}

/** Calls the listener once when the open transaction has ended. Returns `false`, and does not, if none is open. */
export function afterTransaction(listener: CommitListener): boolean {
  return !!open?.listeners.add(listener);
}
