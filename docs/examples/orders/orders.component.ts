import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Controller, injectData, injectQuery } from 'ngx-refstore/data';
import { Customer, getOrders, Order } from './orders.api';
import { itemCount, itemsByCustomer, sortedOrders } from './orders.queries';

@Component({
  selector: 'app-orders',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>
      <input #box type="checkbox" (change)="byQuantity.set(box.checked)" />
      Largest first
    </label>
    <ul class="rows">
      @for (order of orders(); track order.id) {
        <li class="controls">
          <span
            >{{ order.quantity }} × {{ order.item }} for {{ order.customer.name }}</span
          >
          <button (click)="addFive(order)">Add five</button>
        </li>
      }
    </ul>
    <p role="status">{{ count() }} items: {{ groups()?.join(', ') }}</p>
    <p class="controls">
      <label>Handle <input #text value="ada" (input)="handle.set(text.value)" /></label>
      <span>Found: {{ customer()?.name ?? 'nobody' }}</span>
    </p>
  `,
})
export class OrdersComponent {
  private readonly controller = inject(Controller);
  protected readonly byQuantity = signal(false);
  protected readonly handle = signal('ada');

  protected readonly orders = injectQuery(sortedOrders, this.byQuantity);
  protected readonly count = injectQuery(itemCount);
  protected readonly groups = injectQuery(itemsByCustomer);
  protected readonly customer = injectQuery(Customer, () => ({
    handle: this.handle(),
  }));

  constructor() {
    // Queries never fetch.
    injectData(getOrders);
  }

  protected addFive({ id, quantity }: Order): void {
    this.controller.set(Order, { id, quantity: quantity + 5 });
  }
}
