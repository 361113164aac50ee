import { Injectable } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';

export interface Ticket {
  _id: number;
  title: string;
  status: 'Open' | 'Closed';
  votes: number;
}

const AREAS = ['Billing', 'Search', 'Export', 'Login', 'Alerts'];

function ticket(_id: number): Ticket {
  return {
    _id,
    title: `${AREAS[_id % AREAS.length]} #${_id}`,
    status: _id % 4 ? 'Open' : 'Closed',
    votes: Math.max(10 - _id, 0),
  };
}

@Injectable()
export class TicketsStore extends EntityStore<EntityState<Ticket>, Ticket> {
  constructor() {
    super({
      entities: Array.from({ length: 10_000 }, (_, index) => ticket(index + 1)),
    });
  }

  vote(id: number): void {
    this.update(id, ({ votes }) => ({ votes: votes + 1 }));
  }

  toggle(id: number): void {
    this.update(id, ({ status }) => ({
      status: status === 'Open' ? 'Closed' : 'Open',
    }));
  }
}
