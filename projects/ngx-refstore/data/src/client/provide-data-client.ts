import {
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type Provider,
} from '@angular/core';
import { describeValue, invalidArgument, RefstoreError } from 'ngx-refstore/internal';
import { BUILT_IN_DEFAULTS, DATA_DEFAULTS, type DataDefaults } from '../responses/calls/defaults';
import { type Manager, MANAGER_FACTORIES } from './manager';
import { Pipeline } from './pipeline';

/** A feature for `provideDataClient`, made by one of the `with…` functions. */
export interface DataClientFeature {
  /** Not public API. */
  readonly ɵproviders: readonly Provider[];
}

const CHANGED_DEFAULTS = /* @__PURE__ */ new InjectionToken<readonly Partial<DataDefaults>[]>('CHANGED_DEFAULTS');

/** Configures the application's cache, and starts its managers. Optional: the cache needs no provider. */
export function provideDataClient(...features: DataClientFeature[]): EnvironmentProviders {
  return makeEnvironmentProviders([
    features.flatMap((feature) => feature.ɵproviders),
    provideEnvironmentInitializer(() => {
      assertRoot(features);
      inject(Pipeline).start();
    }),
  ]);
}

/** Changes what holds for the endpoints that do not say otherwise, and for how long unused data is kept. */
export function withDefaults(defaults: Partial<DataDefaults>): DataClientFeature {
  const given = Object.entries(defaults).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (name === 'refetch') {
      if (/^(unsure|always|minimal)$/.test(String(value))) continue;
      throw invalidArgument('withDefaults', name, value, 'one of: unsure, always, minimal');
    }
    if (typeof value === 'number' ? value >= 0 : name === 'retry' && typeof value === 'function') continue;
    throw invalidArgument('withDefaults', name, value, '0 or more');
  }
  return {
    ɵproviders: [
      { provide: CHANGED_DEFAULTS, useValue: Object.fromEntries(given), multi: true },
      { provide: DATA_DEFAULTS, useFactory: () => Object.assign({}, BUILT_IN_DEFAULTS, ...inject(CHANGED_DEFAULTS)) },
    ],
  };
}

/** Adds managers, in this order and before the built-in ones. Each is a class or a factory, made in an injection context. */
export function withManagers(...managers: ((new (...args: never) => Manager) | (() => Manager))[]): DataClientFeature {
  for (const manager of managers) {
    if (typeof manager === 'function') continue;
    throw new RefstoreError(
      'INVALID_ARGUMENT',
      `withManagers: a manager is ${describeValue(manager)}, but must be a class or a factory.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && 'Pass () => manager.',
    );
  }
  return {
    ɵproviders: managers.map((manager) => ({
      provide: MANAGER_FACTORIES,
      useValue: () => create(manager),
      multi: true,
    })),
  };
}

function create(manager: (new (...args: never) => Manager) | (() => Manager)): Manager {
  // Only a class has a read-only `prototype`.
  const isClass = Object.getOwnPropertyDescriptor(manager, 'prototype')?.writable === false;
  if (!isClass) return (manager as () => Manager)();
  const Class = manager as new () => Manager;
  // A service stays the one instance that the rest of the application injects.
  const service = inject(Class, { optional: true });
  if (service) return service;
  // Angular's factory passes the constructor's parameters. An inherited one makes the base class, unless told which.
  return 'ɵfac' in Class ? (Class.ɵfac as (type: unknown) => Manager)(Class) : new Class();
}

/** An application has one cache, which would never see what a route provides. */
function assertRoot(features: readonly DataClientFeature[]): void {
  if (!features.length || inject(Pipeline, { self: true, optional: true })) return;
  throw new RefstoreError(
    'INVALID_ARGUMENT',
    'provideDataClient is among the providers of a route.',
    (typeof ngDevMode === 'undefined' || ngDevMode) && "Move it to the application's providers.",
  );
}
