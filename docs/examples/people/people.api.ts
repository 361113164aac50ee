import { inject, Injectable, signal } from '@angular/core';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { map, type Observable, timer } from 'rxjs';

export class Person extends Entity {
  static override readonly key = 'people';

  id = '';
  name = '';
  city = '';
}

const PEOPLE = [
  { id: 'ada', name: 'Ada', city: 'London' },
  { id: 'grace', name: 'Grace', city: 'New York' },
  { id: 'linus', name: 'Linus', city: 'Helsinki' },
];

/** Stands in for a slow server. */
@Injectable({ providedIn: 'root' })
export class PeopleServer {
  readonly down = signal(false);
  readonly requests = signal(0);

  get(id: string): Observable<unknown> {
    this.requests.update((count) => count + 1);
    return timer(800).pipe(
      map(() => {
        if (this.down()) throw new Error('503 Service Unavailable');
        return PEOPLE.find((person) => person.id === id);
      }),
    );
  }
}

export const getPerson = new Endpoint((id: string) => inject(PeopleServer).get(id), {
  name: 'getPerson',
  schema: Person,
});
