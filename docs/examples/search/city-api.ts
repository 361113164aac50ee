import { Injectable, signal } from '@angular/core';
import { map, type Observable, tap, timer } from 'rxjs';

const CITIES = [
  'Lagos',
  'Lima',
  'Lisbon',
  'London',
  'Madrid',
  'Manila',
  'Oslo',
  'Osaka',
  'Paris',
  'Prague',
];

/** Stands in for a slow server. */
@Injectable()
export class CityApi {
  readonly down = signal(false);
  readonly sent = signal(0);
  readonly cancelled = signal(0);

  find(query: string): Observable<string[]> {
    return timer(800).pipe(
      map(() => {
        if (this.down()) throw new Error('503 Service Unavailable');
        return CITIES.filter((city) =>
          city.toLowerCase().startsWith(query.toLowerCase()),
        );
      }),
      tap({
        subscribe: () => this.sent.update((count) => count + 1),
        unsubscribe: () => this.cancelled.update((count) => count + 1),
      }),
    );
  }
}
