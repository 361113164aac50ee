import { schema } from 'ngx-refstore/schema';
import { Order } from './orders.api';

const allOrders = new schema.All(Order);

export const sortedOrders = new schema.Query(allOrders, (orders, byQuantity: boolean) =>
  [...orders].sort((a, b) =>
    byQuantity ? b.quantity - a.quantity : a.item.localeCompare(b.item),
  ),
);

export const itemCount = new schema.Query(allOrders, (orders) =>
  orders.reduce((sum, { quantity }) => sum + quantity, 0),
);

export const itemsByCustomer = new schema.Query(allOrders, (orders) => {
  const totals = new Map<string, number>();
  for (const { customer, quantity } of orders) {
    totals.set(customer.handle, (totals.get(customer.handle) ?? 0) + quantity);
  }
  return Array.from(totals, ([handle, total]) => `${handle} ${total}`);
});
