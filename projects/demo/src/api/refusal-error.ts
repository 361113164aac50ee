/** Thrown by a route to answer with a 4xx status, and with the message as the reason. */
export class RefusalError extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}
