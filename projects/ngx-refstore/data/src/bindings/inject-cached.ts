import type { Signal } from '@angular/core';
import { ɵassertContext as assertContext } from 'ngx-refstore';
import type { ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { nodeOf } from 'ngx-refstore/internal';
import type { Denormalized, Schema, SchemaArgs } from 'ngx-refstore/schema';
import { assertRead } from './assert-read';
import type { BindingArgs } from './binding-args';
import { viewSignal } from './view-signal';

/** A Signal of what is cached for a call. It never fetches. */
export function injectCached<E extends ReadEndpoint>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): Signal<DataOf<E> | undefined> {
  assertContext('injectCached', injectCached);
  assertRead(endpoint);
  return viewSignal(args, (entries, given) => entries.of(endpoint, given).view);
}

/** A Signal of an Entity (by id, or by index: `{ username: 'bob' }`), Collection, All, Union or Query. It never fetches. */
export function injectQuery<S extends Schema>(
  schema: S,
  ...args: BindingArgs<SchemaArgs<S>>
): Signal<Denormalized<S> | undefined> {
  assertContext('injectQuery', injectQuery);
  const node = nodeOf(schema);
  return viewSignal(args, (entries, given) => entries.query(node, given)) as Signal<Denormalized<S> | undefined>;
}
