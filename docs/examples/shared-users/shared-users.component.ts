import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { CommentsStore, TasksStore, UsersStore } from './stores';

@Component({
  selector: 'app-shared-users',
  providers: [UsersStore, TasksStore, CommentsStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      @for (user of users.entities(); track user._id) {
        <label>
          {{ user._id }}
          <input
            #name
            type="text"
            [value]="user.name"
            (input)="users.update(user._id, { name: name.value })"
          />
        </label>
      }
      <button
        [disabled]="comments.entities().length > 1"
        (click)="comments.loadComment()"
      >
        Load a comment
      </button>
    </div>
    <div class="columns">
      <section aria-label="Tasks">
        <strong>Tasks</strong>
        <ul class="rows">
          @for (task of tasks.entitiesWithRefs(); track task._id) {
            <li class="controls">{{ task.title }}: {{ task.refs.assignee.name }}</li>
          }
        </ul>
      </section>
      <section aria-label="Comments">
        <strong>Comments</strong>
        <ul class="rows">
          @for (comment of comments.entitiesWithRefs(); track comment._id) {
            <li class="controls">{{ comment.refs.author.name }}: {{ comment.text }}</li>
          }
        </ul>
      </section>
    </div>
  `,
})
export class SharedUsersComponent {
  protected readonly users = inject(UsersStore);
  protected readonly tasks = inject(TasksStore);
  protected readonly comments = inject(CommentsStore);
}
