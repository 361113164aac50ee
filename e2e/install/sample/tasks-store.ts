import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Action, EntityState, EntityStore, OnCombineRefs, ReferencesIdDictionary, WithRefs } from 'ngx-refstore';
import { tap } from 'rxjs';

interface User { _id: string; name: string }
interface Task { _id: string; title: string; assignee: string; created_by: string; refs?: { assignee: User; created_by: User } }
interface TasksReferences { users: User[] }
interface TasksState extends EntityState<Task, TasksReferences> {}

@Injectable({ providedIn: 'root' })
export class TasksStore extends EntityStore<TasksState, Task, TasksReferences> implements OnCombineRefs<Task, TasksReferences> {
  private readonly http = inject(HttpClient);

  constructor() { super({ entities: [] }, {}); }

  onCombineRefs(task: WithRefs<Task>, referencesIdMap: ReferencesIdDictionary<TasksReferences>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
    task.refs.created_by = referencesIdMap.users[task.created_by];
  }

  @Action()
  fetchTasks() {
    return this.http.get<{ data: Task[]; references: TasksReferences }>('/api/tasks')
      .pipe(tap(({ data, references }) => this.initializeWithReferences(data, references)));
  }
}
