import type { Signal } from '@angular/core';
import { invalidArgument } from 'ngx-refstore/internal';
import type { EntityModel } from '../entity/entity-model';
import type { EntitySource, TableRows } from '../references/reference-source';
import { coreOf } from '../store/store-core';
import { ArrayFeed } from './array-feed';
import type { RowFeed } from './row-feed';
import { TableFeed } from './table-feed';

/**
 * What a live view reads: an `EntityStore` (its joined rows), `injectEntitySource(…)` (every cached record), another
 * `selectRows`, or any Signal of an array.
 */
export type ViewSource<T> =
  | { readonly entitiesWithRefs: Signal<readonly T[]>; getName(): string }
  | EntitySource<T>
  | Signal<readonly T[] | null | undefined>;

/** By their Signals, the views that can say which of their rows changed. */
export const viewFeeds = /* @__PURE__ */ new WeakMap<object, RowFeed>();

export function feedOf(caller: string, source: ViewSource<unknown>): RowFeed {
  if (typeof source === 'function') return viewFeeds.get(source) ?? new ArrayFeed(caller, source);
  // Asked by name and not by class, which would bring the entity store into the bundle of an app that has none.
  const connect =
    (coreOf(source)?.model as Partial<EntityModel> | undefined)?.joinedRows ??
    (source as { ɵrows?: () => TableRows } | undefined)?.ɵrows;
  if (connect) return new TableFeed(connect);
  throw invalidArgument(
    caller,
    'the source',
    source,
    'an EntityStore, an injectEntitySource() or a Signal of an array',
  );
}
