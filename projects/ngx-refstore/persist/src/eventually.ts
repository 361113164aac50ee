/** A synchronous storage must be read before `persist` returns, and written before the page is gone. */
export type Eventually<T> = T | PromiseLike<T>;

export function isPending<T>(value: Eventually<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | null | undefined)?.then === 'function';
}

/** `then`, at once if there is nothing to wait for. */
export function after<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return isPending(value) ? Promise.resolve(value).then(next) : next(value);
}

/** `catch`, for a throw and a rejection alike. */
export function attempt<T>(task: () => Eventually<T>, recover: (error: unknown) => T): Eventually<T> {
  try {
    const result = task();
    return isPending(result) ? Promise.resolve(result).catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
