/** Why an entry has to be fetched again after a write, though what it holds stays on show. */
export interface Doubt {
  /** The tick of the latest write that caused it. Only an answer to a later request ends it. */
  readonly at: number;
  /** The answer is not to undo the writes that have landed since this tick. */
  readonly since: number;
  /** The refetch waits while a write to one of these entities is being sent. */
  readonly tables: ReadonlySet<string>;
  /** Whether it has only pushed messages to thank, which can come at any rate. */
  readonly isPushed: boolean;
  /** Whether nobody has asked for the request that is under way, so that its failure is not to be shown. */
  isQuiet?: boolean;
}
