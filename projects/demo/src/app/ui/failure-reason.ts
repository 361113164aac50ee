import { HttpErrorResponse } from '@angular/common/http';
import type { Refusal } from '../../contract';

/** What to tell the user about a failed request: the API's own reason, if it gave one. */
export function failureReason(error: unknown): string {
  if (error instanceof HttpErrorResponse) {
    if (isRefusal(error.error)) return error.error.reason;
    if (error.status === 0) return 'The server cannot be reached. Check your connection and try again.';
  }
  return 'Something went wrong on our side. Try again in a moment.';
}

function isRefusal(body: unknown): body is Refusal {
  return typeof body === 'object' && body !== null && 'reason' in body && typeof body.reason === 'string';
}
