import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { TaskRecord } from '../../contract';
import { TaskFields } from '../task/task-fields';
import { Autofocus } from '../ui/autofocus';
import { Icon } from '../ui/icon';
import { injectFocus } from '../ui/inject-focus';
import { BoardEdits } from './board-edits';
import { BoardStore } from './board-store';
import { BoardView } from './board-view';

/** The bar under the board. It can do all that dragging does, for those who cannot drag. */
@Component({
  selector: 'app-active-task',
  imports: [Autofocus, Icon, RouterLink, TaskFields],
  templateUrl: './active-task.html',
  styleUrl: './active-task.css',
  host: { class: 'card', role: 'region', 'aria-label': 'Selected task', '(keydown.escape)': 'close()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ActiveTask {
  readonly task = input.required<TaskRecord>();

  private readonly store = inject(BoardStore);
  private readonly focus = injectFocus();

  protected readonly edits = inject(BoardEdits);
  protected readonly view = inject(BoardView);

  protected close(): void {
    this.focus(`task-${this.task().id}`);
    this.store.setActive(null);
  }

  protected delete(): void {
    if (!confirm(`Delete "${this.task().title}" and its comments? This cannot be undone.`)) return;
    this.focus('board-heading');
    this.store.deleteTask(this.task().id);
  }
}
