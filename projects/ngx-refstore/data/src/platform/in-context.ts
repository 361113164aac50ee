import { EnvironmentInjector, inject, runInInjectionContext } from '@angular/core';

/** An endpoint's hooks may inject. A mutation's answer can come after the application has ended, and then cannot. */
export function injectInContext(): <R>(run: () => R) => R {
  const injector = inject(EnvironmentInjector);
  return (run) => (injector.destroyed ? run() : runInInjectionContext(injector, run));
}
