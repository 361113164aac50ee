import { concat, defer, EMPTY, finalize, type Observable, Subject } from 'rxjs';

/** Sends requests one at a time, in the order in which they were made. A failure does not hold up the next. */
export class RequestQueue {
  private last: Observable<never> = EMPTY;

  add<T>(request: Observable<T>): Observable<T> {
    return defer(() => {
      const previous = this.last;
      const ended = (this.last = new Subject<never>());
      // A request that is cancelled while it waits must not let the next one past those that are still ahead.
      return concat(previous, request).pipe(finalize(() => previous.subscribe(ended)));
    });
  }
}
