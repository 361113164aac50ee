import { EnvironmentInjector, inject, runInInjectionContext } from '@angular/core';
import type { Controller } from '../controller/controller';
import { injectErrorReporter } from '../platform/error-reporter';
import { type DataClientFeature, withManagers } from '../provide-data-client';
import type { Manager } from './manager';

/** The options of `withLogout`. */
export interface LogoutOptions {
  /** Whether a failure means that the session has ended. Default: its `status` is 401. */
  shouldLogout?(error: unknown): boolean;
  /** Called after the reset, in an injection context: the place to forget the token and go to the login page. */
  handleLogout?(controller: Controller): unknown;
}

/** Resets the cache, once, when a request fails with a 401. */
export function withLogout(options: LogoutOptions = {}): DataClientFeature {
  return withManagers(() => logoutManager(options));
}

/**
 * A reset makes readers fetch again, and be refused again. So a refusal ends a session only if one has begun: a
 * request has succeeded that began after the last refusal. That may have been a public one, and therefore a key that
 * has been refused counts again only once it has succeeded itself.
 */
function logoutManager({ shouldLogout = isUnauthorized, handleLogout }: LogoutOptions): Manager {
  const injector = inject(EnvironmentInjector);
  const report = injectErrorReporter();
  const refusedKeys = new Set<string>();
  let hasSession = true;
  let latestOrder = 0;
  let refusedAt = 0;

  async function logOut(controller: Controller): Promise<void> {
    await controller.resetEntireStore();
    await runInInjectionContext(injector, () => handleLogout?.(controller));
  }

  return {
    middleware: (controller) => (next) => async (action) => {
      if (action.type === 'fetch') latestOrder = action.request.order;
      if (action.type === 'setResponse' && action.request) {
        refusedKeys.delete(action.key);
        hasSession ||= action.request.order > refusedAt;
      }
      const done = next(action);
      if (action.type !== 'setError' || !shouldLogout(action.error)) return done;

      const endsSession = hasSession && !refusedKeys.has(action.key);
      refusedKeys.add(action.key);
      refusedAt = latestOrder;
      hasSession = false;
      if (endsSession) logOut(controller).catch(report);
      return done;
    },
  };
}

function isUnauthorized(error: unknown): boolean {
  return (error as { status?: unknown } | null | undefined)?.status === 401;
}
