import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Icon } from '../ui/icon';
import { TasksStore } from './tasks-store';

@Component({
  selector: 'app-assignee-filter',
  imports: [Icon],
  template: `
    <select #select class="field truncate" aria-label="Show the tasks of" (change)="picked.emit(select.value || null)">
      <option value="" [selected]="selected() === null">Everyone</option>
      @for (user of users(); track user._id) {
        <option [value]="user._id" [selected]="user._id === selected()">{{ user.name }}</option>
      }
    </select>
    <app-icon name="chevron" />
  `,
  styleUrl: './assignee-filter.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AssigneeFilter {
  /** The id of a user, or `null` for everyone. */
  readonly selected = input.required<string | null>();
  readonly picked = output<string | null>();

  protected readonly users = inject(TasksStore).users;
}
