import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { backoff, type Timers } from '../platform/timers';
import type { DataDefaults } from '../responses/calls/defaults';

// Nobody waits longer than this for a `Retry-After`: the failure is shown instead.
const LONGEST_RETRY_AFTER_MS = 120_000;

/** Tries a read again, for as long as its endpoint or the default says. A mutation is sent once. */
export async function withRetries(
  attempt: () => Promise<unknown>,
  endpoint: AnyEndpoint,
  signal: AbortSignal,
  { timers, defaults }: { timers: Timers; defaults: DataDefaults },
): Promise<unknown> {
  const { retry = defaults.retry, sideEffect } = endpoint;
  for (let count = 1; ; count++) {
    try {
      return await attempt();
    } catch (error) {
      if (sideEffect || signal.aborted || isUnchanged(error)) throw error;
      // An answer that was refused here would only be refused again.
      const isWorthIt = typeof retry === 'number' && count <= retry && !(error instanceof RefstoreError);
      const asked = isWorthIt && endpoint.ɵrest?.retryAfter(error);
      // A render waits for its requests.
      if (asked && asked > (timers.isServer ? 0 : LONGEST_RETRY_AFTER_MS)) throw error;
      const wait = typeof retry === 'function' ? retry(error, count) : (asked ?? backoff(count));
      if (typeof wait !== 'number') throw error;
      await timers.sleep(wait, signal);
    }
  }
}

export function isUnchanged(error: unknown): boolean {
  return (error as { status?: unknown } | null | undefined)?.status === 304;
}
