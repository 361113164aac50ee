import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
  viewChild,
} from '@angular/core';
import type { WithRefs } from 'ngx-refstore';
import type { Observable } from 'rxjs';
import { Avatar } from '../people/avatar';
import { EditableText } from '../ui/editable-text';
import { FailureMessage } from '../ui/failure-message';
import { Icon } from '../ui/icon';
import { Submission } from '../ui/submission';
import { AssigneePicker } from './assignee-picker';
import { type Task, TasksStore } from './tasks-store';

/** The store hands a row a new object only when its task or its assignee changed, so OnPush skips all other rows. */
@Component({
  selector: 'app-task-row',
  imports: [AssigneePicker, Avatar, EditableText, FailureMessage, Icon],
  templateUrl: './task-row.html',
  styleUrl: './task-row.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskRow {
  readonly task = input.required<WithRefs<Task>>();
  /** The task was deleted, or went to someone whose tasks are not shown, while the row had the focus. */
  readonly leftWithFocus = output();

  private readonly store = inject(TasksStore);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef);
  private readonly checkbox = viewChild.required<ElementRef<HTMLInputElement>>('checkbox');

  protected readonly submission = new Submission();
  /** The box is ticked before the API has answered, and has to go back if it refuses. */
  protected readonly done = linkedSignal(() => this.task().done);
  protected readonly saveTitle = (title: string): Observable<unknown> =>
    this.store.updateTask(this.task()._id, { title });

  focus(): void {
    this.checkbox().nativeElement.focus();
  }

  protected setDone(done: boolean): void {
    this.done.set(done);
    this.submission.follow(this.store.updateTask(this.task()._id, { done }), {
      failed: () => this.done.set(this.task().done),
    });
  }

  protected reassign(assignee: string): void {
    this.submission.follow(this.store.updateTask(this.task()._id, { assignee }), {
      succeeded: () => {
        if (!this.store.holdsTasksOf(assignee)) this.leave();
      },
    });
  }

  protected delete(click: MouseEvent): void {
    // The second half of a double click lands on the row that has moved up into the deleted one's place.
    if (click.detail > 1) return;
    this.submission.follow(this.store.deleteTask(this.task()._id), {
      succeeded: () => this.leave(),
    });
  }

  private leave(): void {
    if (this.host.nativeElement.matches(':focus-within')) this.leftWithFocus.emit();
  }
}
