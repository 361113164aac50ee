import { type HttpEvent, HttpEventType, type HttpResponse } from '@angular/common/http';
import { defer, type MonoTypeOperatorFunction, Observable, tap } from 'rxjs';
import type { Timers } from '../../platform/timers';

// How long interceptors may take to hand the server's answer on, or to try again, before their early one counts.
const HANDOVER_MS = 5000;

/**
 * The response that ends a request. Neither the first nor the last will do: an interceptor may answer from a cache of
 * its own before the server does, and one that follows a token never completes. So this watches the backend, whose
 * events `send` must pass through the operator that it is given.
 */
export function finalAnswer(
  send: (watch: MonoTypeOperatorFunction<HttpEvent<unknown>>) => Observable<HttpEvent<unknown>>,
  early: (response: HttpResponse<unknown>) => void,
  timers: Timers,
): Observable<HttpResponse<unknown>> {
  return new Observable((subscriber) => {
    let latest: HttpResponse<unknown> | undefined;
    let cancelTimer: (() => void) | undefined;
    let [wasSent, isFinal, hasToldEarly] = [false, false, false];
    const unanswered = new Set<unknown>();

    const end = (): void => {
      if (latest) subscriber.next(latest);
      subscriber.complete();
    };
    const endAfter = (delay: number): void => {
      cancelTimer?.();
      if (!subscriber.closed) cancelTimer = timers.after(delay, end);
    };
    const waitForServer = (): void => {
      cancelTimer?.();
      wasSent = true;
      if (latest && !hasToldEarly) early(latest);
      hasToldEarly = !!latest;
    };
    const watch: MonoTypeOperatorFunction<HttpEvent<unknown>> = (events) =>
      defer(() => {
        const attempt = {};
        unanswered.add(attempt);
        waitForServer();
        return events.pipe(
          tap({
            next: ({ type }) => type === HttpEventType.Response && unanswered.delete(attempt),
            error: () => unanswered.delete(attempt),
            // By now the interceptors have seen the backend complete.
            finalize: () => {
              unanswered.delete(attempt);
              if (isFinal) end();
              else if (latest && !unanswered.size) endAfter(HANDOVER_MS);
            },
          }),
        );
      });

    subscriber.add(() => cancelTimer?.());
    return send(watch).subscribe({
      next(event) {
        // The only sign of a request whose context an interceptor has replaced.
        if (event.type === HttpEventType.Sent) waitForServer();
        if (event.type !== HttpEventType.Response) return;
        latest = event;
        if (unanswered.size) return waitForServer();
        // A request may yet follow.
        if (!wasSent) return endAfter(0);
        isFinal = true;
        void Promise.resolve().then(end);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: end,
    });
  });
}
