import {
  EnvironmentInjector,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  runInInjectionContext,
} from '@angular/core';
import { type FetchAction, NetworkManager } from 'ngx-refstore/data';
import type { AnyEndpoint, ArgsOf } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { type Observable, switchMap, timer } from 'rxjs';

/** As the endpoint declares them. A caller may also pass `null` for a query parameter. */
type GivenArgs<E extends AnyEndpoint> = E['ɵtypes'] extends { given: infer Args extends readonly unknown[] }
  ? Args
  : ArgsOf<E>;

/** How to answer an endpoint in a test. */
export type Fixture<E extends AnyEndpoint = AnyEndpoint> = {
  readonly endpoint: E;
  /** Without them, it answers any call that no fixture with arguments does. */
  readonly args?: ArgsOf<E>;
  /** In ms. It is an ordinary timer, so fake timers control it. */
  readonly delay?: number;
} & (
  | {
      /** What the server would send, or a function of the arguments that gives it, or a Promise of it. */
      readonly response: ((...args: GivenArgs<E>) => unknown) | object | string | number | boolean | null | undefined;
      readonly error?: never;
    }
  | { readonly error: unknown; readonly response?: never }
);

const FIXTURES = /* @__PURE__ */ new InjectionToken<readonly (readonly Fixture[])[]>('FIXTURES');

/**
 * Answers the cache's requests from fixtures, the last that fits; several calls add up. A request with none fails,
 * naming its key.
 */
export function provideFixtures<const Endpoints extends readonly AnyEndpoint[]>(fixtures: {
  readonly [Index in keyof Endpoints]: Fixture<Endpoints[Index]>;
}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: FIXTURES, useValue: fixtures, multi: true },
    { provide: NetworkManager, useFactory: () => new FixtureNetwork() },
  ]);
}

class FixtureNetwork extends NetworkManager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #fixtures = inject(FIXTURES).flat().reverse();
  readonly #inContext = <R>(run: () => R): R => runInInjectionContext(this.#injector, run);

  protected override send(action: FetchAction, signal: AbortSignal): Promise<unknown> {
    return this.ɵrun(action, signal, () => this.#answer(action));
  }

  #answer(action: FetchAction): Promise<unknown> | Observable<unknown> {
    const { args, key } = action;
    const own = this.#fixtures.filter(({ endpoint }) => standsFor(endpoint, action));
    const fixture =
      own.find((each) => each.args && each.endpoint.key(...each.args) === key) ?? own.find((each) => !each.args);
    if (!fixture) {
      throw new RefstoreError('NO_FIXTURE', `No fixture answers ${key}.`, 'Add one to provideFixtures.');
    }
    const { response, error, delay } = fixture;
    const respond = async (): Promise<unknown> => {
      if (error !== undefined) throw error;
      return typeof response === 'function' ? this.#inContext(() => response(...args)) : response;
    };
    return delay ? timer(delay).pipe(switchMap(respond)) : respond();
  }
}

/** A fixture also answers an endpoint extended from its own, which has the same keys; but a read's never a mutation. */
function standsFor(own: AnyEndpoint, { endpoint, key }: FetchAction): boolean {
  if (own.sideEffect !== endpoint.sideEffect) return false;
  const sharesOwnKey = Object.hasOwn(own, 'key') && own.key === endpoint.key;
  return own === endpoint || sharesOwnKey || own.testKey(key);
}
