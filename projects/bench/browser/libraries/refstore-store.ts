// Follows docs/guides/references.md.
import { inject, Injectable } from '@angular/core';
import { Action, type EntityState, EntityStore } from 'ngx-refstore';
import { from, type Observable, tap } from 'rxjs';
import type { References, Task, User } from '../../src/payload';
import { Api } from '../page/api';
import type { Actions } from '../page/contestant';

@Injectable({ providedIn: 'root' })
export class TasksStore extends EntityStore<EntityState<Task, References>, Task, References> {
  private readonly api = inject(Api);

  constructor() {
    super({ entities: [] }, { name: 'TasksStore', relations: { assignee: 'users', created_by: 'users' } });
  }

  @Action()
  fetchTasks(): Observable<unknown> {
    return from(this.api.getTasksWithReferences()).pipe(
      tap(({ data, references }) => this.initializeWithReferences(data, references)),
    );
  }

  @Action()
  saveUser(user: User): Observable<unknown> {
    return from(this.api.putUser(user)).pipe(tap((saved) => this.updateReferences({ users: [saved] })));
  }
}

export function injectTasks(): Actions & { store: TasksStore } {
  const store = inject(TasksStore);
  store.fetchTasks().subscribe();
  return {
    store,
    editTask: (id, title) => store.update(id, { title }),
    renameUser: (user) => store.updateReferences({ users: [user] }),
    saveUser: (user) => store.saveUser(user).subscribe(),
    refresh: () => store.fetchTasks().subscribe(),
  };
}
