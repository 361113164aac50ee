import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { scan, skip } from 'rxjs';
import { BasketStore } from './basket.store';

@Component({
  selector: 'app-basket',
  providers: [BasketStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <button type="button" (click)="store.add('apples')">Add an apple</button>
      <button type="button" (click)="store.addOneOfEach()">Add one of each</button>
      <button type="button" (click)="store.update({ pears: 0 })">Set pears to 0</button>
      <button type="button" (click)="store.clearState()">Clear</button>
    </div>
    <p role="status">
      Apples: {{ store.state().apples }}, pears: {{ store.state().pears }}, total:
      {{ store.total() }}
    </p>
    <p>Notifications: {{ notifications() }}</p>
  `,
})
export class BasketComponent {
  protected readonly store = inject(BasketStore);

  protected readonly notifications = toSignal(
    this.store.state$.pipe(
      skip(1),
      scan((count) => count + 1, 0),
    ),
    { initialValue: 0 },
  );
}
