import { computed, type Resource, type ResourceSnapshot, type Signal } from '@angular/core';
import { describeValue, ensure } from 'ngx-refstore/internal';

/** A response in the cache, as one of Angular's resources. */
export interface DataRef<T> extends Resource<T> {
  /** The last value that it had under any arguments, so that a paged table does not blink. */
  readonly latest: Signal<T>;
  hasValue(this: T extends undefined ? this : never): this is DataRef<Exclude<T, undefined>>;
  hasValue(): boolean;
  /** Fetches again, or joins the request under way. Returns `false`, and does nothing, while it is idle. */
  reload(): boolean;
}

/** All that it tells comes from the one snapshot, so it cannot disagree with itself. */
export function dataRef(
  snapshot: Signal<ResourceSnapshot<unknown>>,
  latest: Signal<unknown>,
  reload: () => boolean,
): DataRef<unknown> {
  const status = computed(() => snapshot().status);
  const value = computed(() => valueOf(snapshot()));
  const hasValue = computed(() => value() !== undefined);
  const error = computed(() => {
    const current = snapshot();
    return current.status === 'error' ? current.error : undefined;
  });
  const isLoading = computed(() => status() === 'loading' || status() === 'reloading');
  // A plain function cannot be the type guard that the interface declares.
  return { snapshot, status, value, error, isLoading, latest, reload, hasValue } as unknown as DataRef<unknown>;
}

export function valueOf(snapshot: ResourceSnapshot<unknown>): unknown {
  return snapshot.status === 'error' ? undefined : snapshot.value;
}

// One wrapper for one failure, so that `error()` changes only when that does.
const wrappers = /* @__PURE__ */ new WeakMap<object, Error>();

/** What was thrown if it looks like an Error, as `HttpErrorResponse` does; otherwise an Error with it as `cause`. */
export function asError(failure: { readonly error: unknown }): Error {
  const { name, message } = Object(failure.error) as Partial<Error>;
  if (typeof name === 'string' && typeof message === 'string') return failure.error as Error;
  return ensure(
    wrappers,
    failure,
    () => new Error(`The request failed with ${describeValue(failure.error)}.`, { cause: failure.error }),
  );
}
