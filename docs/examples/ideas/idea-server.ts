import { Injectable, signal } from '@angular/core';
import { map, type Observable, timer } from 'rxjs';

export interface Idea {
  id: string;
  title: string;
  votes: number;
}

export const IDEAS: Idea[] = [
  { id: '1', title: 'Dark mode', votes: 4 },
  { id: '2', title: 'Export to CSV', votes: 2 },
  { id: '3', title: 'Keyboard shortcuts', votes: 1 },
];

/** Stands in for a slow server. */
@Injectable()
export class IdeaServer {
  readonly refuses = signal(false);

  private lastId = IDEAS.length;

  create(title: string): Observable<Idea> {
    return this.answer(() => ({ id: String(++this.lastId), title, votes: 0 }));
  }

  vote(id: string): Observable<unknown> {
    return this.answer(() => ({ id }));
  }

  delete(id: string): Observable<unknown> {
    return this.answer(() => ({ id }));
  }

  private answer<T>(body: () => T): Observable<T> {
    const isRefused = this.refuses();
    return timer(2000).pipe(
      map(() => {
        if (isRefused) throw new Error('403 Forbidden');
        return body();
      }),
    );
  }
}
