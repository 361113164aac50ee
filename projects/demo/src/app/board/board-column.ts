import { CdkDrag, type CdkDragDrop, CdkDropList } from '@angular/cdk/drag-drop';
import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import type { Status } from '../../contract';
import { Icon } from '../ui/icon';
import { injectFocus } from '../ui/inject-focus';
import { BoardStore, type BoardTask } from './board-store';
import { BoardView } from './board-view';
import { COLUMN_NAMES, columnOf } from './columns';
import { FiltersStore } from './filters-store';
import { NewTaskForm } from './new-task-form';
import { TaskCard } from './task-card';

@Component({
  selector: 'app-board-column',
  imports: [CdkDrag, CdkDropList, DecimalPipe, Icon, NewTaskForm, TaskCard],
  templateUrl: './board-column.html',
  styleUrl: './board-column.css',
  host: { role: 'region', '[attr.aria-label]': 'name()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardColumn {
  readonly status = input.required<Status>();

  private readonly focus = injectFocus();

  protected readonly store = inject(BoardStore);
  protected readonly view = inject(BoardView);
  protected readonly isFiltered = inject(FiltersStore).isActive;
  protected readonly name = computed(() => COLUMN_NAMES[this.status()]);
  protected readonly tasks = computed(() => columnOf(this.view.tasks(), this.status()));
  protected readonly cards = computed(() => this.tasks().slice(0, this.view.cardsPerColumn()));
  protected readonly isAdding = signal(false);

  protected drop({ item, currentIndex }: CdkDragDrop<unknown, unknown, BoardTask>): void {
    this.view.place(item.data, this.status(), currentIndex);
  }

  protected nudge(event: Event, task: BoardTask, columns: number, rows: number): void {
    event.preventDefault();
    this.view.nudge(task, columns, rows);
    this.focus(`task-${task.id}`);
  }
}
