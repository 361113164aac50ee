import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Observable } from 'rxjs';
import type { User } from '../../contract';
import { TasksStore } from '../tasks/tasks-store';
import { EditableText } from '../ui/editable-text';
import { Avatar } from './avatar';

@Component({
  selector: 'app-person-row',
  imports: [Avatar, EditableText],
  template: `
    <app-avatar [user]="user()" />
    <app-editable-text label="Name" verb="Rename" [text]="user().name" [save]="saveName">
      @if (isCounted()) {
        <small>{{ openTasks() || 'No' }} open {{ openTasks() === 1 ? 'task' : 'tasks' }}</small>
      }
    </app-editable-text>
  `,
  styleUrl: './person-row.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PersonRow {
  readonly user = input.required<User>();

  private readonly store = inject(TasksStore);

  protected readonly isCounted = computed(() => this.store.holdsTasksOf(this.user()._id));
  protected readonly openTasks = computed(
    () => this.store.entities().filter((task) => !task.done && task.assignee === this.user()._id).length,
  );
  protected readonly saveName = (name: string): Observable<unknown> => this.store.renameUser(this.user()._id, name);
}
