import { LiveAnnouncer } from '@angular/cdk/a11y';
import { computed, inject, Injectable, signal } from '@angular/core';
import { type Status, STATUSES, type TaskRecord } from '../../contract';
import { BoardEdits } from './board-edits';
import { BoardStore } from './board-store';
import { CARDS_PER_PAGE, COLUMN_NAMES, columnOf } from './columns';
import { FiltersStore } from './filters-store';

/** The board as it is on show: filtered, and a page of cards at a time. Moves are given in these positions. */
@Injectable()
export class BoardView {
  private readonly store = inject(BoardStore);
  private readonly edits = inject(BoardEdits);
  private readonly filters = inject(FiltersStore);
  private readonly announcer = inject(LiveAnnouncer);

  readonly tasks = computed(() => this.store.entitiesWithRefs().filter(this.filters.matches()));
  readonly cardsPerColumn = signal(CARDS_PER_PAGE);

  showMore(): void {
    this.cardsPerColumn.update((count) => count + CARDS_PER_PAGE);
  }

  /** Moves a task by columns and rows, as far as the board goes. */
  nudge(task: TaskRecord, columns: number, rows: number): void {
    const status = STATUSES[STATUSES.indexOf(task.status) + columns] ?? task.status;
    this.place(task, status, Math.max(this.indexOf(task) + rows, 0));
  }

  place(task: TaskRecord, status: Status, wantedIndex: number): void {
    const others = columnOf(this.tasks(), status).filter(({ id }) => id !== task.id);
    const index = Math.min(wantedIndex, others.length);
    if (status === task.status && index === this.indexOf(task)) return;
    this.edits.move(task, status, others[index]);
    if (index >= this.cardsPerColumn()) this.showMore();
    void this.announcer.announce(`${COLUMN_NAMES[status]}, position ${index + 1} of ${others.length + 1}`);
  }

  private indexOf(task: TaskRecord): number {
    return columnOf(this.tasks(), task.status).findIndex(({ id }) => id === task.id);
  }
}
