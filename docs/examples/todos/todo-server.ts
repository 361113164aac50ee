import { Injectable, signal } from '@angular/core';
import { map, type Observable, timer } from 'rxjs';

export interface TodoFields {
  title: string;
  done: boolean;
}

/** Stands in for a slow server. */
@Injectable({ providedIn: 'root' })
export class TodoServer {
  readonly refuses = signal(false);
  readonly reads = signal(0);

  private lastId = 3;
  private todos = [
    { id: 't1', title: 'Buy milk', done: false },
    { id: 't2', title: 'Call Ada', done: false },
    { id: 't3', title: 'Pay rent', done: true },
  ];

  list(done: boolean): Observable<unknown> {
    this.reads.update((count) => count + 1);
    return timer(300).pipe(map(() => this.todos.filter((todo) => todo.done === done)));
  }

  create(fields: TodoFields): Observable<unknown> {
    return this.write(() => {
      const todo = { id: `t${++this.lastId}`, ...fields };
      this.todos = [...this.todos, todo];
      return todo;
    });
  }

  patch(id: string, fields: Partial<TodoFields>): Observable<unknown> {
    return this.write(() => {
      this.todos = this.todos.map((todo) =>
        todo.id === id ? { ...todo, ...fields } : todo,
      );
      return { id, ...fields };
    });
  }

  delete(id: string): Observable<unknown> {
    return this.write(() => {
      this.todos = this.todos.filter((todo) => todo.id !== id);
      return { id };
    });
  }

  private write(change: () => object): Observable<unknown> {
    const isRefused = this.refuses();
    return timer(1500).pipe(
      map(() => {
        if (isRefused) throw new Error('403 Forbidden');
        return change();
      }),
    );
  }
}
