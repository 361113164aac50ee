import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';

export class Customer extends Entity {
  static override readonly key = 'customers';
  static override indexes = ['handle'] as const;

  id = 0;
  handle = '';
  name = '';
}

export class Order extends Entity {
  static override readonly key = 'orders';
  static override schema = { customer: Customer };

  id = 0;
  item = '';
  quantity = 0;
  customer = Customer.fromJS();
}

const ada = { id: 1, handle: 'ada', name: 'Ada Lovelace' };
const grace = { id: 2, handle: 'grace', name: 'Grace Hopper' };

export const getOrders = new Endpoint(
  async () => [
    { id: 1, item: 'Pens', quantity: 4, customer: ada },
    { id: 2, item: 'Ink', quantity: 2, customer: grace },
    { id: 3, item: 'Paper', quantity: 1, customer: ada },
  ],
  { name: 'getOrders', schema: [Order] },
);
