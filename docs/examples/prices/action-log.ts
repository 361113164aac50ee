import { Injectable, signal } from '@angular/core';
import type { Manager, Middleware } from 'ngx-refstore/data';

@Injectable({ providedIn: 'root' })
export class ActionLog implements Manager {
  readonly types = signal<string[]>([]);

  readonly middleware: Middleware = () => (next) => async (action) => {
    this.types.update((types) => [...types, action.type].slice(-5));
    return next(action);
  };
}
