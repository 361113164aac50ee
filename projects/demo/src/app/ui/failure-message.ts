import { ChangeDetectionStrategy, Component, input } from '@angular/core';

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
  readonly reason = input.required<string>();
}
