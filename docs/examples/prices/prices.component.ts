import {
  ChangeDetectionStrategy,
  Component,
  effect,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideDataClient, withManagers, withStream } from 'ngx-refstore/data';
import { ActionLog } from './action-log';
import { Price, PriceServer } from './price.api';
import { Ticker } from './ticker';

const providers = [
  provideDataClient(
    withManagers(ActionLog),
    withStream({
      connect: () => inject(PriceServer).messages,
      types: { price: Price },
    }),
  ),
];

/** Managers belong to an application, so the ticker runs in one of its own. */
@Component({
  selector: 'app-prices',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div #outlet></div>`,
})
export class PricesComponent {
  private readonly outlet = viewChild.required<ElementRef<Element>>('outlet');

  constructor() {
    effect(async (onCleanup) => {
      const host = this.outlet().nativeElement;
      const started = createApplication({ providers });
      onCleanup(async () => (await started).destroy());
      (await started).bootstrap(Ticker, host);
    });
  }
}
