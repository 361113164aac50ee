import { computed, DestroyRef, inject, type Signal, untracked } from '@angular/core';
import { ɵtrackSource as trackSource } from 'ngx-refstore';
import { Cache } from '../client/cache';
import type { View } from '../records/reading/view';
import type { Entries } from '../responses/entries/entries';
import { argsSignal } from './binding-args';

/**
 * The value of the view that the arguments name, which is kept from collection until the injector ends. Every row of
 * a list may have one, so it uses no effect: it takes hold when it is read, or else just before a sweep.
 */
export function viewSignal(
  given: readonly unknown[],
  find: (entries: Entries, args: readonly unknown[]) => View,
): Signal<unknown> {
  const { entries } = inject(Cache);
  const { lazyHolders } = entries;
  const args = argsSignal(given);
  let release: (() => void) | undefined;

  function take(current: readonly unknown[] | undefined): View | undefined {
    release?.();
    release = undefined;
    const view = current && find(entries, current);
    if (view && lazyHolders.has(takeUnread)) release = entries.hold(view);
    return view;
  }

  function takeUnread(): void {
    try {
      take(args());
    } catch {
      // Whoever reads the Signal gets the same error.
    }
  }

  lazyHolders.add(takeUnread);
  inject(DestroyRef).onDestroy(() => {
    lazyHolders.delete(takeUnread);
    take(undefined);
  });

  return computed(() => {
    const current = args();
    const view = untracked(() => take(current));
    if (!view) return undefined;
    trackSource(view);
    return untracked(() => view.read());
  });
}
