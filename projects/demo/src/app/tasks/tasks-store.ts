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
import { normalizeToReferences } from 'ngx-refstore/schema';
import { map, type Observable, tap } from 'rxjs';
import type {
  Answer,
  NestedTask,
  NewTask,
  TaskChanges,
  TaskRecord,
  TasksAnswer,
  TasksReferences,
  User,
} from '../../contract';
import { nestedTaskSchema } from './nested-task-schema';
import { RequestQueue } from './request-queue';

export interface Task extends TaskRecord {
  refs?: { assignee: User };
}

export interface TasksState extends EntityState<Task, TasksReferences> {
  /** The id of the user whose tasks alone are held, or `null` if everyone's are. */
  onlyAssignee: string | null;
}

@Injectable({ providedIn: 'root' })
export class TasksStore
  extends EntityStore<TasksState, Task, TasksReferences>
  implements OnCombineRefs<Task, TasksReferences>
{
  private readonly http = inject(HttpClient);
  /** An answer holds whole tasks and their assignees, so one that came late would undo a newer edit or rename. */
  private readonly requests = new RequestQueue();

  readonly users: Signal<readonly User[]> = this.select((state) => state.references?.users ?? []);
  readonly onlyAssignee: Signal<string | null> = this.select((state) => state.onlyAssignee);

  constructor() {
    super({ entities: [], onlyAssignee: null }, { name: 'TasksStore' });
  }

  onCombineRefs(task: WithRefs<Task>, referencesIdMap: ReferencesIdDictionary<TasksReferences>): void {
    task.refs.assignee = referencesIdMap.users[task.assignee];
  }

  /** Whether this user's tasks are among those held. */
  holdsTasksOf(userId: string): boolean {
    return (this.onlyAssignee() ?? userId) === userId;
  }

  /** Loads the tasks of one user, or of everyone. */
  @Action({ cancelUncompleted: 'self' })
  fetchTasks(assignee: string | null = null): Observable<unknown> {
    const request = assignee === null ? this.getAllTasks() : this.getTasksOf(assignee);
    return this.requests.add(request).pipe(
      tap(({ data, references }) =>
        this.batch(() => {
          this.initializeWithReferences(data, references);
          this.update({ onlyAssignee: assignee });
        }),
      ),
    );
  }

  /** `exhaust` makes a double click add one task. */
  @Action({ exhaust: true })
  addTask(task: NewTask): Observable<unknown> {
    return this.requests.add(this.http.post<TasksAnswer<Task>>('/api/tasks', task)).pipe(
      tap(({ data, references }) => {
        if (this.holdsTasksOf(data.assignee)) this.addWithReferences(data, references, { prepend: true });
      }),
    );
  }

  @Action()
  updateTask(id: string, changes: TaskChanges): Observable<unknown> {
    return this.requests.add(this.http.patch<TasksAnswer<Task>>(`/api/tasks/${id}`, changes)).pipe(
      tap(({ data, references }) => {
        if (this.holdsTasksOf(data.assignee)) this.updateWithReferences(id, data, references);
        else this.remove(id);
      }),
    );
  }

  @Action({ exhaust: true })
  deleteTask(id: string): Observable<unknown> {
    return this.requests.add(this.http.delete(`/api/tasks/${id}`)).pipe(tap(() => this.remove(id)));
  }

  /** Writes one user and no task: the store joins again just the rows that read that user. */
  @Action()
  renameUser(id: string, name: string): Observable<unknown> {
    return this.requests
      .add(this.http.patch<Answer<User>>(`/api/users/${id}`, { name }))
      .pipe(tap(({ data }) => this.updateReferences({ users: data })));
  }

  private getAllTasks(): Observable<TasksAnswer<Task[]>> {
    return this.http.get<TasksAnswer<Task[]>>('/api/tasks');
  }

  /** This route nests a user in each task. Normalizing gives its answer the shape of the other's. */
  private getTasksOf(userId: string): Observable<TasksAnswer<Task[]>> {
    return this.http.get<Answer<NestedTask[]>>(`/api/users/${userId}/tasks`).pipe(
      map((answer) => {
        const { data, references } = normalizeToReferences(answer.data, [nestedTaskSchema]);
        // The page still offers the whole team. A user who is listed twice is merged, the later one winning.
        return { data, references: { users: [...this.users(), ...references.users] } };
      }),
    );
  }
}
