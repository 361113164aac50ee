import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { failureReason } from './failure-reason';

/** A live region. It stays in the page while empty, since screen readers can miss one that arrives with its text. */
@Component({
  selector: 'app-failure-message',
  template: `
    @if (reason()) {
      <p>{{ reason() }}</p>
    }
  `,
  styles: `
    :host {
      display: block;
    }

    p {
      padding-block: 0.375rem 0.125rem;
      color: var(--danger);
      font-size: var(--small);
      overflow-wrap: anywhere;
    }
  `,
  host: { role: 'alert' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FailureMessage {
  readonly error = input.required<unknown>();

  protected readonly reason = computed(() => (this.error() ? failureReason(this.error()) : ''));
}
