import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { entityModel } from 'ngx-refstore/forms';
import { Autofocus } from '../ui/autofocus';
import { type Draft, DraftsStore } from './drafts-store';

/** A Signal Form whose model is a row of a store: each keystroke goes into the task's draft. */
@Component({
  selector: 'app-task-form',
  imports: [Autofocus, FormField],
  template: `
    <form aria-label="Edit the task" (submit)="$event.preventDefault(); saved.emit(draft())">
      <label>
        <span class="caption">Title</span>
        <input appAutofocus class="field" autocomplete="off" [formField]="fields.title" />
      </label>
      <label>
        <span class="caption">Description</span>
        <textarea class="field" rows="4" [formField]="fields.description"></textarea>
      </label>
      <button type="submit" class="button primary">Save</button>
      <button type="button" class="button" (click)="cancelled.emit()">Cancel</button>
    </form>
  `,
  styles: `
    form {
      display: flex;
      flex-wrap: wrap;
      gap: 0.75rem 0.5rem;
    }

    label {
      width: 100%;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskForm {
  readonly taskId = input.required<string>();
  readonly saved = output<Draft>();
  readonly cancelled = output();

  protected readonly draft = entityModel(inject(DraftsStore), this.taskId);
  protected readonly fields = form(this.draft);
}
