import { EnvironmentInjector, ErrorHandler, inject, InjectionToken } from '@angular/core';

// The root's, because a failure may come after a route's injector has ended.
const ERROR_REPORTER = /* @__PURE__ */ new InjectionToken<(error: unknown) => void>('ERROR_REPORTER', {
  factory: () => {
    const injector = inject(EnvironmentInjector);
    return (error) => {
      // Looked up late, because it may inject the cache.
      const handler = injector.destroyed ? null : injector.get(ErrorHandler, null);
      (handler ?? new ErrorHandler()).handleError(error);
    };
  },
});

/** For a failure that no caller can receive. */
export function injectErrorReporter(): (error: unknown) => void {
  return inject(ERROR_REPORTER);
}

/** Starts work that nobody waits for, at once, and reports its failure, whether it throws or rejects. */
export function injectBackgroundRunner(): (work: () => unknown) => void {
  const report = injectErrorReporter();
  return (work) => void new Promise((resolve) => resolve(work())).catch(report);
}
