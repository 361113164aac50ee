import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { failureReason } from './failure-reason';

@Component({
  selector: 'app-load-failure',
  template: `
    <p role="alert">{{ failureReason(error()) }}</p>
    <button type="button" class="button" (click)="retry.emit()">Try again</button>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 1rem;
      padding: 0.75rem 1rem;
      border-radius: var(--radius);
      background: var(--danger-soft);
      color: var(--danger);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoadFailure {
  readonly error = input.required<unknown>();
  readonly retry = output();

  protected readonly failureReason = failureReason;
}
