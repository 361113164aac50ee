import { EnvironmentInjector, ErrorHandler, inject, InjectionToken } from '@angular/core';

/** Takes a failure that no caller can receive. The root's, because one may come after a route's injector has ended. */
export const ERROR_REPORTER = /* @__PURE__ */ new InjectionToken<(error: unknown) => void>('ERROR_REPORTER', {
  factory: () => {
    const injector = inject(EnvironmentInjector);
    // Looked up late, because an application's own handler may inject a store or the cache.
    return (error) => reportTo(injector.destroyed ? null : injector.get(ErrorHandler, null), error);
  },
});

export function reportTo(handler: ErrorHandler | null, error: unknown): void {
  (handler ?? new ErrorHandler()).handleError(error);
}
