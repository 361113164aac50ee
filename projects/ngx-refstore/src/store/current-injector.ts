import { inject, Injector } from '@angular/core';

export function currentInjector(): Injector | null {
  // Angular has no public way to ask whether there is an injection context.
  try {
    return inject(Injector);
  } catch {
    return null;
  }
}
