import { ChangeDetectionStrategy, Component, computed, inject, output, viewChildren } from '@angular/core';
import { Notice } from '../ui/notice';
import { TaskRow } from './task-row';
import { TasksStore } from './tasks-store';

@Component({
  selector: 'app-task-list',
  imports: [Notice, TaskRow],
  template: `
    @if (tasks().length) {
      <ul aria-label="Tasks">
        @for (task of tasks(); track task._id) {
          <li><app-task-row [task]="task" (leftWithFocus)="focusNeighbourOf($index)" /></li>
        }
      </ul>
    } @else {
      <app-notice
        icon="check"
        [heading]="emptyHeading()"
        text="Add the first one above, and pick who will take it on."
      />
    }
  `,
  styles: `
    li + li {
      border-top: 1px solid var(--line-soft);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskList {
  /** The only row left while it had the focus, which now needs a home outside the list. */
  readonly emptiedWithFocus = output();

  private readonly store = inject(TasksStore);
  private readonly rows = viewChildren(TaskRow);

  protected readonly tasks = this.store.entitiesWithRefs;
  protected readonly emptyHeading = computed(() => {
    const user = this.store.users().find(({ _id }) => _id === this.store.onlyAssignee());
    return user ? `No tasks for ${user.name}` : 'No tasks yet';
  });

  /** Runs before the next render, so the row that left is still among `rows`. */
  protected focusNeighbourOf(index: number): void {
    const neighbour = this.rows()[index + 1] ?? this.rows()[index - 1];
    if (neighbour) neighbour.focus();
    else this.emptiedWithFocus.emit();
  }
}
