import type { NextFunction, Request, Response } from 'express';
import { FAULT_HEADER, type Refusal } from '../contract';

const SLOW_MS = 1500;
/** Long enough to see an optimistic change before it is taken back. */
const FAILING_MS = 600;

/** Does what the demo's panel asks for. It goes by a header, so one window's choice leaves the others alone. */
export function simulateFault(request: Request, response: Response<Refusal>, next: NextFunction): void {
  const fault = request.get(FAULT_HEADER);
  const reason = 'The API is set to fail. Change that in the demo controls.';
  if (fault === 'slow') setTimeout(next, SLOW_MS);
  else if (fault === 'failing') setTimeout(() => response.status(503).json({ reason }), FAILING_MS);
  else next();
}
