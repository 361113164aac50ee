import { CdkDrag, type Point } from '@angular/cdk/drag-drop';
import { CdkFixedSizeVirtualScroll, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input, signal, viewChild } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Status } from '../../contract';
import { DropZone } from '../ui/drop-zone';
import { Icon } from '../ui/icon';
import { injectFocus } from '../ui/inject-focus';
import { VirtualWindow } from '../ui/virtual-window';
import { BoardStore, type BoardTask } from './board-store';
import { BoardView } from './board-view';
import { CARDS_PER_PAGE, COLUMN_NAMES } from './columns';
import { FiltersStore } from './filters-store';
import { NewTaskForm } from './new-task-form';
import { TaskCard } from './task-card';

@Component({
  selector: 'app-board-column',
  imports: [
    CdkDrag,
    CdkFixedSizeVirtualScroll,
    CdkVirtualScrollViewport,
    DecimalPipe,
    DropZone,
    Icon,
    NewTaskForm,
    TaskCard,
    VirtualWindow,
  ],
  templateUrl: './board-column.html',
  styleUrl: './board-column.css',
  host: { role: 'region', '[attr.aria-label]': 'name()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardColumn {
  readonly status = input.required<Status>();

  private readonly focus = injectFocus();

  protected readonly view = inject(BoardView);
  protected readonly store = inject(BoardStore);
  protected readonly scroll = viewChild.required(VirtualWindow);
  protected readonly zone = viewChild.required(DropZone);
  protected readonly initialCards = CARDS_PER_PAGE;
  protected readonly isFiltered = inject(FiltersStore).isActive;
  protected readonly name = computed(() => COLUMN_NAMES[this.status()]);
  protected readonly count = computed(() => this.view.columns.count(this.status()));
  protected readonly cards = computed(() => {
    const { start, end } = this.scroll().range();
    return this.view.columns.rows(this.status()).slice(start, end);
  });
  protected readonly isAdding = signal(false);
  protected readonly isDragging = signal(false);

  constructor() {
    this.view.placed$.pipe(takeUntilDestroyed()).subscribe(({ status, index }) => {
      if (status === this.status()) this.scroll().reveal(index);
    });
  }

  /** Takes a card that is let go over this column. */
  drop(task: BoardTask, point: Point): void {
    const gap = this.zone().gapAt(point);
    if (gap !== null) this.view.drop(task, this.status(), gap);
  }

  protected nudge(event: Event, task: BoardTask, columns: number, rows: number): void {
    event.preventDefault();
    this.view.nudge(task, columns, rows);
    this.focus(`task-${task.id}`);
  }
}
