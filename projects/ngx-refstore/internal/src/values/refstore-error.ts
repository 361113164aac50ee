/** Says what went wrong. A code keeps its meaning from release to release; a message may be reworded. */
export type RefstoreErrorCode =
  | 'CIRCULAR_JOIN'
  | 'ID_IN_USE'
  | 'INVALID_ACTION'
  | 'INVALID_ARGUMENT'
  | 'INVALID_MESSAGE'
  | 'INVALID_PARAMETER'
  | 'INVALID_RECORD'
  | 'INVALID_SCHEMA'
  | 'INVALID_RESPONSE'
  | 'INVALID_SOURCE'
  | 'KEY_IN_USE'
  | 'MISSING_ID'
  | 'MISSING_RECORD'
  | 'NOT_CREATED'
  | 'NOT_SERIALIZABLE'
  | 'NO_FIXTURE'
  | 'NO_INJECTION_CONTEXT'
  | 'RESET'
  | 'SINGLE_ENTITY'
  | 'STORAGE_FAILED'
  | 'TOO_DEEP'
  | 'UNCANCELLABLE_ACTION'
  | 'UNKNOWN_TABLE'
  | 'UNREADABLE_STATE'
  | 'UNSAFE_ID'
  | 'WRONG_SHAPE';

/** What the library throws for bad input. The write that threw it has changed nothing. */
export class RefstoreError extends Error {
  override readonly name: string = 'RefstoreError';

  /**
   * @param code - What went wrong, for programs.
   * @param message - The cause, and the offending value or path.
   * @param fix - How to put it right. Production bundles leave it out.
   */
  constructor(
    readonly code: RefstoreErrorCode,
    message: string,
    fix?: string | false | null,
    options?: ErrorOptions,
  ) {
    super(fix ? `${message} ${fix}` : message, options);
  }
}
