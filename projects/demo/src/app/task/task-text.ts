import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { injectMutation } from 'ngx-refstore/data';
import { type Task, TaskResource } from '../data/resources';
import { FailureMessage } from '../ui/failure-message';
import { Icon } from '../ui/icon';
import { injectFocus } from '../ui/inject-focus';
import { type Draft, DraftsStore } from './drafts-store';
import { TaskForm } from './task-form';

/** A task's title and description. Saving shows the new text at once; a refusal brings back the old, and the form. */
@Component({
  selector: 'app-task-text',
  imports: [FailureMessage, Icon, TaskForm],
  templateUrl: './task-text.html',
  styleUrl: './task-text.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskText {
  readonly task = input.required<Task>();

  private readonly drafts = inject(DraftsStore);
  private readonly draft = this.drafts.selectEntity(() => this.task().id);
  private readonly focus = injectFocus();

  protected readonly update = injectMutation(TaskResource.partialUpdate);
  protected readonly isEditing = computed(() => !!this.draft() && !this.update.pending());

  protected edit(): void {
    const { id, title, description } = this.task();
    if (!this.draft()) this.drafts.add({ id, title, description });
  }

  protected save({ id, ...text }: Draft): void {
    this.focus('edit-task');
    this.update.mutate({ id }, text).then(
      () => this.drafts.remove(id),
      // It shows through `update.error()`.
      () => undefined,
    );
  }

  protected cancel(): void {
    this.focus('edit-task');
    this.drafts.remove(this.task().id);
  }
}
