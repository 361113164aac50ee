import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  linkedSignal,
  viewChild,
} from '@angular/core';
import type { User } from '../../contract';
import { Avatar } from '../people/avatar';
import { FailureMessage } from '../ui/failure-message';
import { Submission } from '../ui/submission';
import { AssigneePicker } from './assignee-picker';
import { TasksStore } from './tasks-store';

@Component({
  selector: 'app-new-task-form',
  imports: [AssigneePicker, Avatar, FailureMessage],
  templateUrl: './new-task-form.html',
  styleUrl: './new-task-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewTaskForm {
  private readonly store = inject(TasksStore);
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');

  protected readonly submission = new Submission();
  protected readonly pickedId = linkedSignal(this.store.onlyAssignee);
  /** Says where a new task went, if not into the list. */
  protected readonly note = linkedSignal({ source: this.store.onlyAssignee, computation: () => '' });
  protected readonly assignee = computed<User>(() => {
    const users = this.store.users();
    return users.find((user) => user._id === this.pickedId()) ?? users[0];
  });

  focus(): void {
    this.field().nativeElement.focus();
  }

  protected add(event: Event): void {
    event.preventDefault();
    const field = this.field().nativeElement;
    const title = field.value;
    const assignee = this.assignee();
    field.focus();
    this.note.set('');
    this.submission.follow(this.store.addTask({ title, assignee: assignee._id }), {
      succeeded: () => {
        // On a slow connection, the next title may be in the field already.
        if (field.value === title) field.value = '';
        if (!this.store.holdsTasksOf(assignee._id)) this.note.set(`Added to the tasks of ${assignee.name}.`);
      },
    });
  }
}
