import {
  DOCUMENT,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import { ɵStoreHost as StoreHost } from 'ngx-refstore';
import { invalidArgument } from 'ngx-refstore/internal';
import { findExtension } from './extension';
import { Monitor } from './monitor';

/** The options of `provideDevtools`. */
export interface DevtoolsOptions {
  /** Names the application in the extension. Default: the page's title. */
  readonly name?: string;
  /** How many entries the timeline keeps. Default: 50. */
  readonly maxAge?: number;
}

/**
 * Shows all stores and the cache in the Redux DevTools extension, on one timeline with time travel. Without the
 * extension, on the server and in a production build, it does nothing.
 */
export function provideDevtools(options: DevtoolsOptions = {}): EnvironmentProviders {
  // All the rest is reached through this branch alone, which a production build drops.
  return makeEnvironmentProviders(
    typeof ngDevMode === 'undefined' || ngDevMode ? [provideEnvironmentInitializer(() => connect(options))] : [],
  );
}

function connect({ name, maxAge = 50 }: DevtoolsOptions): void {
  if (!Number.isInteger(maxAge) || maxAge < 2) {
    throw invalidArgument('provideDevtools', 'maxAge', maxAge, 'a whole number from 2');
  }
  const extension = inject(PLATFORM_ID) === 'server' ? undefined : findExtension(inject(DOCUMENT));
  // An application has one timeline, however often this is provided.
  if (extension && !inject(StoreHost).onStore) new Monitor(extension, name, maxAge).start();
}
