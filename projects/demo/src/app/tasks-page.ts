import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { PeoplePanel } from './people/people-panel';
import { NewTaskForm } from './tasks/new-task-form';
import { TaskList } from './tasks/task-list';
import { TaskListSkeleton } from './tasks/task-list-skeleton';
import { TasksStore } from './tasks/tasks-store';
import { failureReason } from './ui/failure-reason';
import { Notice } from './ui/notice';

@Component({
  selector: 'app-tasks-page',
  imports: [NewTaskForm, Notice, PeoplePanel, TaskList, TaskListSkeleton],
  templateUrl: './tasks-page.html',
  styleUrl: './tasks-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TasksPage {
  private readonly store = inject(TasksStore);

  protected readonly status = this.store.actionStatus('fetchTasks');
  protected readonly reason = computed(() => failureReason(this.status().error));
  protected readonly total = computed(() => this.store.entities().length);
  protected readonly done = computed(() => this.store.entities().filter((task) => task.done).length);

  constructor() {
    this.load();
  }

  protected load(): void {
    // The call alone sends the request. Subscribing only keeps a failure, which the page shows, from `ErrorHandler`.
    this.store.fetchTasks().subscribe({ error: () => undefined });
  }
}
