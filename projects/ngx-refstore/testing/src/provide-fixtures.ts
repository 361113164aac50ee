import {
  EnvironmentInjector,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  runInInjectionContext,
} from '@angular/core';
import { type FetchAction, NetworkManager } from 'ngx-refstore/data';
import type { AnyEndpoint, ArgsOf } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { from, type Observable, switchMap, timer } from 'rxjs';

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
      readonly response: ((...args: ArgsOf<E>) => unknown) | object | string | number | boolean | null | undefined;
      readonly error?: never;
    }
  | { readonly error: unknown; readonly response?: never }
);

/** Answers the cache's requests from fixtures, the last that fits. A request with none fails, naming its key. */
export function provideFixtures<const Endpoints extends readonly AnyEndpoint[]>(fixtures: {
  readonly [Index in keyof Endpoints]: Fixture<Endpoints[Index]>;
}): EnvironmentProviders {
  return makeEnvironmentProviders([{ provide: NetworkManager, useFactory: () => new FixtureNetwork(fixtures) }]);
}

class FixtureNetwork extends NetworkManager {
  readonly #injector = inject(EnvironmentInjector);
  readonly #fixtures: readonly Fixture[];

  constructor(fixtures: readonly Fixture[]) {
    super();
    this.#fixtures = [...fixtures].reverse();
  }

  protected override send(action: FetchAction, signal: AbortSignal): Promise<unknown> {
    const { endpoint, args } = action;
    const inContext = <R>(run: () => R): R => runInInjectionContext(this.#injector, run);
    return endpoint.ɵrun(args, { signal, inContext }, () => this.#answer(action));
  }

  #answer({ endpoint, args, key }: FetchAction): Promise<unknown> | Observable<unknown> {
    // By key, so that a fixture also answers an endpoint extended from its own.
    const own = this.#fixtures.filter((fixture) => fixture.endpoint === endpoint || fixture.endpoint.testKey(key));
    const fixture =
      own.find((each) => each.args && each.endpoint.key(...each.args) === key) ?? own.find((each) => !each.args);
    if (!fixture) {
      throw new RefstoreError('NO_FIXTURE', `No fixture answers ${key}.`, 'Add one to provideFixtures.');
    }
    const respond = async (): Promise<unknown> => {
      if ('error' in fixture) throw fixture.error;
      return typeof fixture.response === 'function' ? fixture.response(...args) : fixture.response;
    };
    return fixture.delay ? timer(fixture.delay).pipe(switchMap(() => from(respond()))) : respond();
  }
}
