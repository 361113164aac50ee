import { DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Observable } from 'rxjs';
import { failureReason } from './failure-reason';

interface Outcomes {
  readonly succeeded?: () => void;
  readonly failed?: () => void;
}

/**
 * Follows the actions that one component calls. `actionStatus` speaks for all calls of a method, while a row must show
 * only its own failure. Create it in an injection context.
 */
export class Submission {
  private readonly destroyRef = inject(DestroyRef);
  private readonly lastReason = signal('');

  /** Why the last action failed, or `''`. */
  readonly reason = this.lastReason.asReadonly();

  /** If the component goes first, the action still runs to its end, and a failure goes to `ErrorHandler`. */
  follow(action: Observable<unknown>, { succeeded, failed }: Outcomes = {}): void {
    this.lastReason.set('');
    action.pipe(takeUntilDestroyed(this.destroyRef)).subscribe({
      next: () => succeeded?.(),
      error: (error: unknown) => {
        this.lastReason.set(failureReason(error));
        failed?.();
      },
    });
  }
}
