import { inject, untracked } from '@angular/core';
import { ɵassertContext as assertContext } from 'ngx-refstore';
import type { ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { Cache } from '../client/cache';
import { Controller } from '../client/controller';
import { injectBackgroundRunner } from '../platform/background-runner';
import { assertRead } from './assert-read';
import { Binding } from './binding';
import { argsSignal, type BindingArgs } from './binding-args';
import { bindingEffect } from './binding-effect';
import { BoundaryMembers } from './boundary-members';
import { dataRef, type DataRef } from './data-ref';

/** Reads an endpoint through the cache, and fetches unless fresh data is there. */
export function injectData<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): DataRef<DataOf<E> | undefined> {
  assertContext('injectData', injectData);
  assertRead(endpoint);
  return expose(new Binding(endpoint, argsSignal(args)));
}

/** `injectData`, and subscribes: an endpoint with a `pollFrequency` is polled. */
export function injectLive<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): DataRef<DataOf<E> | undefined> {
  assertContext('injectLive', injectLive);
  assertRead(endpoint);
  const binding = new Binding(endpoint, argsSignal(args));
  subscribe(endpoint, () => binding.validArgs());
  return expose(binding);
}

/** Only subscribes, for as long as its injector lives. */
export function injectSubscription<E extends ReadEndpoint>(endpoint: E, ...args: BindingArgs<ArgsOf<E>>): void {
  assertContext('injectSubscription', injectSubscription);
  assertRead(endpoint);
  subscribe(endpoint, argsSignal(args));
}

export function expose(binding: Binding): DataRef<unknown> {
  const ref = dataRef(binding.snapshot, binding.latest, () => binding.reload());
  inject(BoundaryMembers, { optional: true })?.enrol(ref);
  return ref;
}

function subscribe(endpoint: ReadEndpoint, currentArgs: () => readonly unknown[] | undefined): void {
  const [{ entries }, controller] = [inject(Cache), inject(Controller)];
  const inBackground = injectBackgroundRunner();
  bindingEffect((onCleanup) => {
    const args = currentArgs();
    if (!args) return;
    // Made once, so that the subscription is taken back under the same key.
    const call = { endpoint, args, key: untracked(() => entries.keyOf(endpoint, args)) };
    inBackground(() => controller.dispatch({ type: 'subscribe', ...call }));
    onCleanup(() => inBackground(() => controller.dispatch({ type: 'unsubscribe', ...call })));
  });
}
