import { Injectable } from '@angular/core';
import { Store } from 'ngx-refstore';
import type { Fault } from '../../contract';

@Injectable({ providedIn: 'root' })
export class DemoSettings extends Store<{ fault: Fault; flashes: boolean }> {
  constructor() {
    super({ fault: 'none', flashes: false }, { name: 'DemoSettings' });
  }
}
