import { computed, effect, inject, type Signal, untracked } from '@angular/core';
import { ɵassertContext as assertContext, ɵtrackSource as trackSource } from 'ngx-refstore';
import type { ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { nodeOf } from 'ngx-refstore/internal';
import type { Denormalized, Schema, SchemaArgs } from 'ngx-refstore/schema';
import { Cache } from '../cache/cache';
import type { View } from '../reading/view';
import { assertRead } from './assert-read';
import { argsSignal, type BindingArgs } from './binding-args';

/** A Signal of what is cached for a call. It never fetches. */
export function injectCached<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): Signal<DataOf<E> | undefined> {
  assertContext('injectCached', injectCached);
  assertRead(endpoint);
  return viewSignal(args, (cache, given) => cache.entry(endpoint, given).view);
}

/** A Signal of an Entity (by id, or by index: `{ username: 'bob' }`), Collection, All, Union or Query. It never fetches. */
export function injectQuery<S extends Schema>(
  schema: S,
  ...args: BindingArgs<SchemaArgs<S>>
): Signal<Denormalized<S> | undefined> {
  assertContext('injectQuery', injectQuery);
  const node = nodeOf(schema);
  return viewSignal(args, (cache, given) => cache.query(node, given)) as Signal<Denormalized<S> | undefined>;
}

function viewSignal(
  given: readonly unknown[],
  find: (cache: Cache, args: readonly unknown[]) => View,
): Signal<unknown> {
  const cache = inject(Cache);
  const args = argsSignal(given);
  const view = computed(() => {
    const current = args();
    const found = current && untracked(() => find(cache, current));
    if (found) trackSource(found.dropped);
    return found;
  });
  effect((onCleanup) => {
    const current = view();
    if (current) onCleanup(cache.hold(current));
  });
  return computed(() => {
    const current = view();
    if (!current) return undefined;
    trackSource(current);
    return untracked(() => current.read());
  });
}
