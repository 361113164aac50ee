import { Injectable } from '@angular/core';
import { Store } from 'ngx-refstore';

interface BasketState {
  apples: number;
  pears: number;
}

@Injectable()
export class BasketStore extends Store<BasketState> {
  readonly total = this.select(({ apples, pears }) => apples + pears);

  constructor() {
    super({ apples: 0, pears: 0 }, { name: 'BasketStore' });
  }

  add(fruit: keyof BasketState): void {
    this.update((state) => ({ [fruit]: state[fruit] + 1 }));
  }

  addOneOfEach(): void {
    this.batch(() => {
      this.add('apples');
      this.add('pears');
    });
  }
}
