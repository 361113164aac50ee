import { inject, Injectable } from '@angular/core';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { Subject } from 'rxjs';

export class Price extends Entity {
  static override readonly key = 'prices';

  id = '';
  cents = 0;
}

/** Stands in for a server whose price rises each time it is asked. */
@Injectable({ providedIn: 'root' })
export class PriceServer {
  readonly messages = new Subject<unknown>();
  private cents = 99;

  async get(id: string): Promise<unknown> {
    return { id, cents: ++this.cents };
  }

  cut(id: string): void {
    this.cents = 50;
    this.messages.next({ type: 'price', data: { id, cents: this.cents } });
  }
}

export const getPrice = new Endpoint((id: string) => inject(PriceServer).get(id), {
  name: 'getPrice',
  schema: Price,
  pollFrequency: 2000,
});
