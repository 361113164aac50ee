import { inject, Injectable, signal } from '@angular/core';
import { Endpoint } from 'ngx-refstore/endpoint';
import { map, type Observable, timer } from 'rxjs';

/** Stands in for a slow server. */
@Injectable({ providedIn: 'root' })
export class ReportServer {
  readonly down = signal(false);
  private edition = 0;

  get(): Observable<string> {
    return timer(800).pipe(
      map(() => {
        if (this.down()) throw new Error('503');
        return `Edition ${++this.edition}`;
      }),
    );
  }
}

export const getReport = new Endpoint(() => inject(ReportServer).get(), {
  name: 'getReport',
});

// A name of its own gives it an entry of its own.
export const getReportSoftly = getReport.extend({
  name: 'getReportSoftly',
  errorPolicy: () => 'soft',
});
