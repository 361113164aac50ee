import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { injectData, injectSubscription } from 'ngx-refstore/data';
import { ActionLog } from './action-log';
import { getPrice, PriceServer } from './price.api';

@Component({
  selector: 'app-ticker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <label>
        <input #box type="checkbox" (change)="polls.set(box.checked)" />
        Poll every 2 seconds
      </label>
      <button (click)="server.cut('tea')">Push a price cut</button>
    </div>
    <p role="status">Tea costs {{ price.value()?.cents }} cents.</p>
    <p>Last actions: {{ log.types().join(', ') }}</p>
  `,
})
export class Ticker {
  protected readonly server = inject(PriceServer);
  protected readonly log = inject(ActionLog);
  protected readonly polls = signal(false);
  protected readonly price = injectData(getPrice, 'tea');

  constructor() {
    injectSubscription(getPrice, () => (this.polls() ? 'tea' : null));
  }
}
