import {
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  type Provider,
  type Type,
} from '@angular/core';
import { CALL_CHAIN } from '../calls/call-chain';
import { PluginChain } from './plugin-chain';
import type { StorePlugin } from './store-plugin';

/** A feature for `provideStore`, made by one of the `with…` functions. */
export interface StoreFeature {
  /** Not public API. */
  readonly ɵproviders: readonly Provider[];
}

const OWN_PLUGINS = /* @__PURE__ */ new InjectionToken<StorePlugin[]>('OWN_PLUGINS');

/** Configures the stores of an application or a route. Optional: stores need no provider. */
export function provideStore(...features: StoreFeature[]): EnvironmentProviders {
  return makeEnvironmentProviders(features.flatMap((feature) => feature.ɵproviders));
}

/** Wraps every action in these plugins, the first one outermost. A route's plugins run inside the application's. */
export function withPlugins(...plugins: Type<StorePlugin>[]): StoreFeature {
  return {
    ɵproviders: [
      plugins.map((plugin) => [plugin, { provide: OWN_PLUGINS, useExisting: plugin, multi: true }]),
      { provide: CALL_CHAIN, useFactory: createChain },
    ],
  };
}

function createChain(): PluginChain {
  const inherited = inject<PluginChain>(CALL_CHAIN, { skipSelf: true, optional: true })?.plugins ?? [];
  return new PluginChain([...inherited, ...(inject(OWN_PLUGINS, { self: true, optional: true }) ?? [])]);
}
