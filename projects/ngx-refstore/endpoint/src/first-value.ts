import { RefstoreError } from 'ngx-refstore/internal';
import { isObservable, type Observable, take } from 'rxjs';

/** A Promise of the value, or of an Observable's first. Aborting unsubscribes. */
export function firstValue<T>(
  answer: T | PromiseLike<T> | Observable<T>,
  signal: AbortSignal,
  name: string,
): Promise<T> {
  if (!isObservable(answer)) return Promise.resolve(answer);
  return new Promise((resolve, reject) => {
    const complete = (): void =>
      reject(new RefstoreError('INVALID_RESPONSE', `${name}: the Observable ended without a value.`));
    const subscription = (answer as Observable<T>).pipe(take(1)).subscribe({ next: resolve, error: reject, complete });
    const abort = (): void => {
      subscription.unsubscribe();
      reject(signal.reason);
    };
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort);
    subscription.add(() => signal.removeEventListener('abort', abort));
  });
}
