import { computed, type Signal } from '@angular/core';
import { LiveView, NO_ROWS } from './live-view';
import type { Group } from './row-groups';
import { type ViewOptions, windowOf } from './view-options';
import { viewFeeds, type ViewSource } from './view-source';

/** A Signal of the rows that a live view shows. It is the same array for as long as they are the same. */
export type RowsView<T> = Signal<readonly T[]> & {
  /** How many rows match, before `offset` and `limit`. */
  readonly count: Signal<number>;
};

/**
 * Filters and sorts rows, and keeps the result up to date by looking only at the rows that change. Like a `computed`,
 * it is lazy and needs no injection context.
 */
export function selectRows<T>(source: ViewSource<T>, options: ViewOptions<NoInfer<T>> = {}): RowsView<T> {
  const view = new LiveView('selectRows', source, options);
  const matches = (): Group | undefined => {
    view.refresh();
    return view.groups.byName.get(null);
  };
  const rows = computed(() => {
    const shown = matches()?.window(...windowOf<[]>('selectRows', options));
    return (shown?.length ? shown : NO_ROWS) as readonly T[];
  });
  // Rows enter and leave a window without changing, so a view of one compares its arrays, like any Signal's.
  if (options.offset === undefined && options.limit === undefined) viewFeeds.set(rows, view);
  return Object.assign(rows, { count: computed(() => matches()?.size ?? 0) });
}
