import type { NextFunction, Request, Response } from 'express';
import type { Refusal } from '../contract';

/** Thrown by a route to answer with a 4xx status, and with the message as the reason. */
export class RefusalError extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

/** Answers a `RefusalError`, or a 4xx error of express's own such as broken JSON. Anything else is a bug: passed on. */
export function answerRefusal(
  error: unknown,
  _request: Request,
  response: Response<Refusal>,
  next: NextFunction,
): void {
  if (error instanceof Error && 'status' in error && typeof error.status === 'number' && error.status < 500) {
    response.status(error.status).json({ reason: error.message });
  } else {
    next(error);
  }
}
