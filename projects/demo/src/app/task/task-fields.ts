import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { injectData } from 'ngx-refstore/data';
import { type Priority, STATUSES, type TaskChanges, type TaskRecord } from '../../contract';
import { COLUMN_NAMES } from '../board/columns';
import { UserResource } from '../data/resources';
import { Choice, type Option } from '../ui/choice';

/** The fields that are saved as soon as they are picked, on the board and on a task's page. */
@Component({
  selector: 'app-task-fields',
  imports: [Choice],
  template: `
    <app-choice
      label="Assignee"
      [options]="users.value() ?? []"
      [value]="task().assignee"
      (valueChange)="changed.emit({ assignee: $event })"
    />
    <app-choice
      label="Column"
      [options]="columns"
      [value]="task().status"
      (valueChange)="changed.emit({ status: $event })"
    />
    <app-choice
      label="Priority"
      [options]="priorities"
      [value]="task().priority"
      (valueChange)="changed.emit({ priority: $event })"
    />
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      gap: 0.5rem;
    }

    app-choice {
      flex: 1 1 7rem;
      min-width: 0;

      &:first-child {
        flex-basis: 13rem;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskFields {
  readonly task = input.required<TaskRecord>();
  readonly changed = output<TaskChanges>();

  protected readonly users = injectData(UserResource.getList);
  protected readonly columns = STATUSES.map((id) => ({ id, name: COLUMN_NAMES[id] }));
  protected readonly priorities: readonly Option<Priority>[] = [
    { id: 'high', name: 'High' },
    { id: 'normal', name: 'Normal' },
    { id: 'low', name: 'Low' },
  ];
}
