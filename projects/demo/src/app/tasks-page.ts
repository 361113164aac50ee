import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { PeoplePanel } from './people/people-panel';
import { AssigneeFilter } from './tasks/assignee-filter';
import { NewTaskForm } from './tasks/new-task-form';
import { TaskList } from './tasks/task-list';
import { TaskListSkeleton } from './tasks/task-list-skeleton';
import { TasksStore } from './tasks/tasks-store';
import { failureReason } from './ui/failure-reason';
import { Notice } from './ui/notice';

@Component({
  selector: 'app-tasks-page',
  imports: [AssigneeFilter, NewTaskForm, Notice, PeoplePanel, TaskList, TaskListSkeleton],
  templateUrl: './tasks-page.html',
  styleUrl: './tasks-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TasksPage {
  private readonly store = inject(TasksStore);

  /** Whose tasks were last asked for. The store says whose have arrived. */
  protected readonly wanted = signal<string | null>(null);
  protected readonly hasTeam = computed(() => this.store.users().length > 0);
  protected readonly status = this.store.actionStatus('fetchTasks');
  protected readonly reason = computed(() => failureReason(this.status().error));
  protected readonly total = computed(() => this.store.entities().length);
  protected readonly done = computed(() => this.store.entities().filter((task) => task.done).length);

  constructor() {
    this.load(null);
  }

  protected load(assignee: string | null): void {
    this.wanted.set(assignee);
    // The call alone sends the request. Subscribing only keeps a failure, which the page shows, from `ErrorHandler`.
    this.store.fetchTasks(assignee).subscribe({ error: () => undefined });
  }
}
