import { EnvironmentInjector, ErrorHandler, inject } from '@angular/core';

/** For a failure that no caller can receive. The handler is looked up late, because it may inject the cache. */
export function injectErrorReporter(): (error: unknown) => void {
  const injector = inject(EnvironmentInjector);
  return (error) => {
    const handler = injector.destroyed ? null : injector.get(ErrorHandler, null);
    (handler ?? new ErrorHandler()).handleError(error);
  };
}
