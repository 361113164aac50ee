import { HttpClient } from '@angular/common/http';
import { inject, Injectable, type Signal } from '@angular/core';
import {
  Action,
  type EntityState,
  EntityStore,
  type OnCombineRefs,
  type ReferencesIdDictionary,
  type WithRefs,
} from 'ngx-refstore';
import { type Observable, tap } from 'rxjs';
import type { Answer, NewTask, TaskChanges, TaskRecord, TasksAnswer, TasksReferences, User } from '../../contract';
import { RequestQueue } from './request-queue';

export interface Task extends TaskRecord {
  refs?: { assignee: User };
}

export interface TasksState extends EntityState<Task, TasksReferences> {}

@Injectable({ providedIn: 'root' })
export class TasksStore
  extends EntityStore<TasksState, Task, TasksReferences>
  implements OnCombineRefs<Task, TasksReferences>
{
  private readonly http = inject(HttpClient);
  /** An answer holds a whole task and its assignee, so one that came late would undo a newer edit or rename. */
  private readonly writes = new RequestQueue();

  readonly users: Signal<readonly User[]> = this.select((state) => state.references?.users ?? []);

  constructor() {
    super({ entities: [] }, { name: 'TasksStore' });
  }

  onCombineRefs(task: WithRefs<Task>, referencesIdMap: ReferencesIdDictionary<TasksReferences>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
  }

  @Action({ cancelUncompleted: 'self' })
  fetchTasks(): Observable<unknown> {
    return this.http
      .get<TasksAnswer<Task[]>>('/api/tasks')
      .pipe(tap(({ data, references }) => this.initializeWithReferences(data, references)));
  }

  /** `exhaust` makes a double click add one task. */
  @Action({ exhaust: true })
  addTask(task: NewTask): Observable<unknown> {
    return this.writes
      .add(this.http.post<TasksAnswer<Task>>('/api/tasks', task))
      .pipe(tap(({ data, references }) => this.addWithReferences(data, references, { prepend: true })));
  }

  @Action()
  updateTask(id: string, changes: TaskChanges): Observable<unknown> {
    return this.writes
      .add(this.http.patch<TasksAnswer<Task>>(`/api/tasks/${id}`, changes))
      .pipe(tap(({ data, references }) => this.updateWithReferences(id, data, references)));
  }

  @Action({ exhaust: true })
  deleteTask(id: string): Observable<unknown> {
    return this.writes.add(this.http.delete(`/api/tasks/${id}`)).pipe(tap(() => this.remove(id)));
  }

  /** Writes one user and no task: the store joins again just the rows that read that user. */
  @Action()
  renameUser(id: string, name: string): Observable<unknown> {
    return this.writes
      .add(this.http.patch<Answer<User>>(`/api/users/${id}`, { name }))
      .pipe(tap(({ data }) => this.updateReferences({ users: data })));
  }
}
