import { ChangeDetectionStrategy, Component, DestroyRef, inject, input, output, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Status } from '../../contract';
import { CURRENT_USER_ID } from '../people/current-user';
import { Autofocus } from '../ui/autofocus';
import { FailureMessage } from '../ui/failure-message';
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

  protected readonly error = signal<unknown>(null);

  protected add(field: HTMLInputElement): void {
    const title = field.value;
    // The filters must not hide the new task.
    const assignee = this.filters.snapshot.assignee ?? CURRENT_USER_ID;
    this.filters.update({ search: '' });
    this.error.set(null);
    // The action outlives the form. With no subscriber left, its failure goes to the `ErrorHandler`.
    this.store
      .addTask({ title, assignee, status: this.status() })
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe({
        next: () => {
          // On a slow connection, the next title may be in the field already.
          if (field.value === title) field.value = '';
        },
        error: (error: unknown) => this.error.set(error),
      });
  }
}
