import { Injectable, signal } from '@angular/core';
import { failureReason } from './failure-reason';

/** Tells of a failure that has no form to show in, such as a refused drag. It stays until it is dismissed. */
@Injectable({ providedIn: 'root' })
export class Toast {
  private readonly text = signal('');

  readonly message = this.text.asReadonly();

  readonly showFailure = (error: unknown): void => this.text.set(`Not saved. ${failureReason(error)}`);

  dismiss(): void {
    this.text.set('');
  }
}
