import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  type ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import type { Status } from '../../contract';
import { CURRENT_USER_ID } from '../people/current-user';
import { Autofocus } from '../ui/autofocus';
import { FailureMessage } from '../ui/failure-message';
import { injectRefusedText } from '../ui/inject-refused-text';
import { Toast } from '../ui/toast';
import { BoardStore } from './board-store';
import { FiltersStore } from './filters-store';

@Component({
  selector: 'app-new-task-form',
  imports: [Autofocus, FailureMessage],
  template: `
    <form (submit)="$event.preventDefault(); add(title)">
      <input
        #title
        appAutofocus
        class="field"
        aria-label="New task"
        placeholder="What needs doing?"
        autocomplete="off"
        [attr.aria-invalid]="!!error()"
      />
      <button type="submit" class="button primary">Add</button>
    </form>
    <app-failure-message [error]="error()" />
  `,
  styles: `
    :host {
      padding: 0.25rem 0.5rem;
    }

    form {
      display: flex;
      gap: 0.375rem;
    }
  `,
  host: { '(keydown.escape)': 'closed.emit()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewTaskForm {
  readonly status = input.required<Status>();
  readonly closed = output();

  private readonly store = inject(BoardStore);
  private readonly filters = inject(FiltersStore);
  private readonly destroyRef = inject(DestroyRef);
  private readonly toast = inject(Toast);
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('title');
  private readonly keep = injectRefusedText(
    () => `task-${this.status()}`,
    (title) => {
      const field = this.field().nativeElement;
      field.value = `${title} ${field.value}`.trim();
    },
  );

  protected readonly error = signal<unknown>(null);

  protected add(field: HTMLInputElement): void {
    const title = field.value;
    // The filters must not hide the new task.
    const assignee = this.filters.snapshot.assignee ?? CURRENT_USER_ID;
    this.filters.update({ search: '' });
    this.error.set(null);
    const keep = this.keep(title);
    this.store.addTask({ title, assignee, status: this.status() }).subscribe({
      next: () => {
        // On a slow connection, the next title may be in the field already.
        if (field.value === title) field.value = '';
      },
      error: (error: unknown) => {
        if (!this.destroyRef.destroyed) return this.error.set(error);
        keep();
        this.toast.showFailure(error);
      },
    });
  }
}
