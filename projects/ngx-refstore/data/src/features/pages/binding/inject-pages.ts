import { computed, inject, linkedSignal, type Signal, untracked } from '@angular/core';
import { ɵassertContext as assertContext, ɵtrackSource as trackSource } from 'ngx-refstore';
import type { AnyEndpoint, ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { assertRead } from '../../../bindings/assert-read';
import { Binding } from '../../../bindings/binding';
import { argsSignal, type BindingArgs } from '../../../bindings/binding-args';
import { asError, type DataRef } from '../../../bindings/data-ref';
import { expose } from '../../../bindings/inject-data';
import { Cache } from '../../../client/cache';
import { Controller } from '../../../client/controller';
import { isGone } from '../../../responses/calls/is-gone';
import { withPageValue } from '../page-end';
import { Pages } from '../pages';

/** A list that grows page by page. */
export interface PagesRef<T> extends DataRef<T> {
  /** Whether `nextPage` has named another page. */
  readonly hasMore: Signal<boolean>;
  readonly isLoadingMore: Signal<boolean>;
  /** What the last `loadMore()` failed with. The rows stay on show. */
  readonly moreError: Signal<Error | undefined>;
  /** Appends the next page, or joins the request for it. It resolves when that has ended, either way. */
  readonly loadMore: () => Promise<void>;
}

interface MoreState {
  readonly loading?: Promise<void>;
  readonly error?: Error;
}

/** `injectData` for a list with a `paginationField` and a `nextPage`, which it can make longer. */
export function injectPages<E extends ReadEndpoint & { readonly getPage: object }>(
  endpoint: E,
  ...args: BindingArgs<ArgsOf<E>>
): PagesRef<DataOf<E> | undefined> {
  assertContext('injectPages', injectPages);
  assertRead(endpoint);
  if (!endpoint.getPage || !('nextPage' in endpoint && endpoint.nextPage)) {
    throw new RefstoreError(
      'INVALID_ARGUMENT',
      `injectPages: ${endpoint.name} cannot turn pages.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && 'Give it a Collection, a paginationField and a nextPage.',
    );
  }
  const [{ records }, pages, controller] = [inject(Cache), inject(Pages), inject(Controller)];
  const binding = new Binding(endpoint, argsSignal(args));
  const ref = expose(binding);
  // Other arguments, or a reset, make it another list.
  const list = computed(() => (trackSource(records.resets), { entry: binding.entry() }));
  const more = linkedSignal<unknown, MoreState>({ source: list, computation: () => ({}) });
  const next = computed(() => {
    const { entry } = list();
    if (entry) trackSource(entry);
    return ref.hasValue() ? (pages.of(entry)?.end.next ?? null) : null;
  });

  function loadMore(): Promise<void> {
    const [current, value, { loading }, given] = [list(), next(), more(), binding.validArgs()];
    if (loading || value === null || !given || binding.isDestroyed) return loading ?? Promise.resolve();
    const end = (state: MoreState): void => void (untracked(list) === current && more.set(state));
    const started = controller.fetch(endpoint.getPage as AnyEndpoint, ...withPageValue(endpoint, given, value)).then(
      () => end({}),
      (error: unknown) => {
        const { entry } = current;
        if (!isGone(error)) return end({ error: asError({ error }) });
        const paging = pages.of(entry);
        if (entry && paging && paging.end.next === value)
          pages.set(entry, { ...paging, end: { ...paging.end, next: null } });
        end({});
      },
    );
    more.set({ loading: started });
    return started;
  }

  return {
    ...ref,
    hasMore: computed(() => next() !== null),
    isLoadingMore: computed(() => !!more().loading),
    moreError: computed(() => more().error),
    loadMore: () => untracked(loadMore),
  } as PagesRef<DataOf<E> | undefined>;
}
