// Follows the package's README for the service and its actions, and its types and source for the references.
import { inject, Injectable } from '@angular/core';
import { Action, type EntityState, EntityStore, type ReferencesIdDictionary } from '@tethys/store';
import { from, type Observable, tap } from 'rxjs';
import type { References, Task, User } from '../../src/payload';
import { Api } from '../page/api';
import type { Actions } from '../page/contestant';

@Injectable({ providedIn: 'root' })
export class TasksStore extends EntityStore<EntityState<Task, References>, Task, References> {
  private readonly api = inject(Api);

  constructor() {
    super({ entities: [] }, {});
  }

  onCombineRefs(task: Required<Task>, referencesIdMap: Required<ReferencesIdDictionary<References>>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
    task.refs.created_by = referencesIdMap.users[task.created_by];
  }

  @Action()
  fetchTasks(): Observable<unknown> {
    return from(this.api.getTasksWithReferences()).pipe(
      tap(({ data, references }) => this.initializeWithReferences(data, references)),
    );
  }

  @Action()
  saveUser(user: User): Observable<unknown> {
    return from(this.api.putUser(user)).pipe(tap((saved) => this.setUser(saved)));
  }

  /** It has no write for references alone, so they go with an update of no task. */
  setUser(user: User): void {
    this.updateWithReferences([], {}, { users: [user] });
  }
}

export function injectTasks(): Actions & { store: TasksStore } {
  const store = inject(TasksStore);
  store.fetchTasks().subscribe();
  return {
    store,
    editTask: (id, title) => store.update(id, { title }),
    renameUser: (user) => store.setUser(user),
    saveUser: (user) => store.saveUser(user).subscribe(),
    refresh: () => store.fetchTasks().subscribe(),
  };
}
