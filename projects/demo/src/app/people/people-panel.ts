import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { TasksStore } from '../tasks/tasks-store';
import { PersonRow } from './person-row';

@Component({
  selector: 'app-people-panel',
  imports: [PersonRow],
  template: `
    @if (users().length) {
      <section class="card" aria-labelledby="people-heading">
        <h2 id="people-heading">People</h2>
        <ul aria-labelledby="people-heading">
          @for (user of users(); track user._id) {
            <li><app-person-row [user]="user" /></li>
          }
        </ul>
        <p>Each person is stored once. Rename one, and only their tasks change.</p>
      </section>
    }
  `,
  styleUrl: './people-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeoplePanel {
  protected readonly users = inject(TasksStore).users;
}
