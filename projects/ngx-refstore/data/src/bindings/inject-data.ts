import { effect, inject, untracked } from '@angular/core';
import type { ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { assertEndpoint, keyOf } from '../cache/cache';
import { Controller } from '../controller/controller';
import { Binding } from './binding';
import { argsSignal, assertContext, type BindingArgs } from './binding-args';
import { BoundaryMembers } from './boundary-members';
import { dataRef, type DataRef } from './data-ref';

/** Reads an endpoint through the cache, and fetches unless fresh data is there. */
export function injectData<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): DataRef<DataOf<E> | undefined> {
  assertContext('injectData', injectData);
  assertRead(endpoint);
  const binding = new Binding(endpoint, args);
  const ref = dataRef(binding.snapshot, binding.latest, () => binding.reload());
  inject(BoundaryMembers, { optional: true })?.enrol(ref);
  return ref;
}

/** `injectData`, and subscribes: an endpoint with a `pollFrequency` is polled. */
export function injectLive<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): DataRef<DataOf<E> | undefined> {
  assertContext('injectLive', injectLive);
  const ref = injectData(endpoint, ...args);
  injectSubscription(endpoint, ...args);
  return ref;
}

/** Only subscribes, for as long as its injector lives. */
export function injectSubscription<E extends ReadEndpoint>(endpoint: E, ...args: BindingArgs<ArgsOf<E>>): void {
  assertContext('injectSubscription', injectSubscription);
  assertRead(endpoint);
  const controller = inject(Controller);
  const current = argsSignal(args);
  effect((onCleanup) => {
    const given = current();
    if (!given) return;
    const call = { endpoint, args: given, key: untracked(() => keyOf(endpoint, given)) };
    void controller.dispatch({ type: 'subscribe', ...call });
    onCleanup(() => void controller.dispatch({ type: 'unsubscribe', ...call }));
  });
}

function assertRead(endpoint: ReadEndpoint): void {
  assertEndpoint(endpoint);
  if (!endpoint.sideEffect) return;
  throw new RefstoreError(
    'INVALID_ARGUMENT',
    `${endpoint.name} has a side effect, so it cannot be read.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Use injectMutation.',
  );
}
