import { EnvironmentInjector, inject, NgZone, runInInjectionContext } from '@angular/core';
import { injectErrorReporter } from '../../platform/error-reporter';
import type { DataRequest, SetErrorAction } from '../../responses/calls/data-action';
import { Controller } from '../controller';
import type { Manager, Middleware } from '../manager';
import { type DataClientFeature, withManagers } from '../provide-data-client';
import { Logouts } from './logouts';

/** The options of `withLogout`. */
export interface LogoutOptions {
  /** Whether a failure means that the session has ended. Default: its `status` is 401. */
  shouldLogout?(error: unknown): boolean;
  /** Called after the reset, in an injection context: the place to forget the token and go to the login page. */
  handleLogout?(controller: Controller): unknown;
}

/** Resets the cache, once, when a request fails with a 401. */
export function withLogout(options: LogoutOptions = {}): DataClientFeature {
  return withManagers(() => new LogoutManager(options));
}

/**
 * A reset makes readers fetch again, and be refused again. So after a logout, a refusal counts only if its request
 * began after some other had succeeded. That may have been a public one, and therefore a key that has been refused
 * counts again only after a sign of a login: a mutation has succeeded, or a key that had been refused has.
 */
class LogoutManager implements Manager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #controller = inject(Controller);
  readonly #zone = inject(NgZone);
  readonly #report = injectErrorReporter();
  readonly #logouts = inject(Logouts);
  readonly #options: LogoutOptions;
  readonly #refusedKeys = new Set<string>();
  /** The mutations that `handleLogout` sent. Telling the server of the logout is no login. */
  readonly #farewells = new WeakSet<DataRequest>();
  #runningHandlers = 0;

  // These are orders of requests.
  #latest = 0;
  #loggedOutAt = 0;
  #sessionSince = 0;

  readonly middleware: Middleware = () => (next) => async (action) => {
    if (action.type === 'fetch') {
      this.#latest = Math.max(this.#latest, action.request.order);
      if (this.#runningHandlers && action.endpoint.sideEffect) this.#farewells.add(action.request);
    }
    if (action.type === 'setResponse' && action.request && !action.request.ɵnotes?.isEarly) {
      this.#noteSuccess(action.request, action.endpoint.sideEffect || this.#refusedKeys.has(action.key));
    }
    const done = next(action);
    if (action.type === 'setError') this.#noteFailure(action);
    return done;
  };

  constructor(options: LogoutOptions) {
    this.#options = options;
  }

  #noteSuccess(request: DataRequest, isSignOfLogin: boolean): void {
    if (request.order <= this.#loggedOutAt || this.#farewells.has(request)) return;
    if (isSignOfLogin && this.#refusedKeys.size) {
      this.#refusedKeys.clear();
      this.#sessionSince = this.#latest;
    }
    this.#sessionSince = Math.min(this.#sessionSince, this.#latest);
  }

  #noteFailure({ error, key, request }: SetErrorAction): void {
    if (!(this.#options.shouldLogout ?? isUnauthorized)(error)) return;
    const endsSession = (request?.order ?? this.#latest + 1) > this.#sessionSince && !this.#refusedKeys.has(key);
    this.#refusedKeys.add(key);
    if (!endsSession) return;
    this.#loggedOutAt = this.#latest;
    this.#sessionSince = Infinity;
    this.#logouts.ended = this.#logOut().catch(this.#report);
  }

  async #logOut(): Promise<void> {
    await this.#controller.resetEntireStore();
    this.#runningHandlers++;
    try {
      // The refusal may be a poll's, which runs outside the zone.
      await this.#zone.run(() =>
        runInInjectionContext(this.#injector, () => this.#options.handleLogout?.(this.#controller)),
      );
    } finally {
      this.#runningHandlers--;
    }
  }
}

function isUnauthorized(error: unknown): boolean {
  return (error as { status?: unknown } | null | undefined)?.status === 401;
}
