import {
  ChangeDetectionStrategy,
  Component,
  inject,
  linkedSignal,
} from '@angular/core';
import { TasksStore } from './tasks.store';

@Component({
  selector: 'app-tasks-and-users',
  providers: [TasksStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      @for (user of store.users(); track user._id) {
        <label>
          {{ user._id }}
          <input
            #name
            [value]="user.name"
            (input)="store.renameUser(user._id, name.value)"
          />
        </label>
      }
    </div>
    <table>
      <thead>
        <tr>
          <th>Task</th>
          <th>Assignee</th>
          <th>Reviewer</th>
          <th>Row</th>
        </tr>
      </thead>
      <tbody>
        @for (task of store.entitiesWithRefs(); track task._id) {
          @let isNew = newRows().includes(task);
          <tr [class.changed]="isNew">
            <td>{{ task.title }}</td>
            <td>{{ task.refs.assignee.name }}</td>
            <td>{{ task.refs.reviewer.name }}</td>
            <td>{{ isNew ? 'new object' : 'same object' }}</td>
          </tr>
        }
      </tbody>
    </table>
    <p role="status">
      {{ newRows().length }} of {{ store.entities().length }} rows got a new object.
    </p>
  `,
})
export class TasksAndUsersComponent {
  protected readonly store = inject(TasksStore);

  /** The rows that the list before this one did not hold, compared by identity. */
  protected readonly newRows = linkedSignal<readonly object[], readonly object[]>({
    source: this.store.entitiesWithRefs,
    computation: (rows, previous) =>
      previous ? rows.filter((row) => !previous.source.includes(row)) : [],
  });
}
