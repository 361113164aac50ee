import { HttpErrorResponse } from '@angular/common/http';
import { NetworkError } from 'ngx-refstore/endpoint';
import type { Refusal } from '../../contract';

/** What to tell the user about a failed request: the API's own reason, if it gave one. */
export function failureReason(error: unknown): string {
  if (error instanceof NetworkError) return reasonOf(error.status, error.body);
  if (error instanceof HttpErrorResponse) return reasonOf(error.status, error.error);
  return reasonOf();
}

function reasonOf(status?: number, body?: unknown): string {
  if (isRefusal(body)) return body.reason;
  if (status === 0) return 'The server cannot be reached. Check your connection and try again.';
  return 'Something went wrong on our side. Try again in a moment.';
}

function isRefusal(body: unknown): body is Refusal {
  return typeof body === 'object' && body !== null && 'reason' in body && typeof body.reason === 'string';
}
