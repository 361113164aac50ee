import { LiveAnnouncer } from '@angular/cdk/a11y';
import type { Point } from '@angular/cdk/drag-drop';
import { inject, Injectable, signal } from '@angular/core';
import { selectGroups } from 'ngx-refstore';
import { Subject } from 'rxjs';
import { type Status, STATUSES, type TaskRecord } from '../../contract';
import { BoardEdits } from './board-edits';
import { BoardStore } from './board-store';
import { COLUMN_NAMES } from './columns';
import { FiltersStore } from './filters-store';

/** The board as it is on show: filtered, and in sorted columns. Moves are given in these positions. */
@Injectable()
export class BoardView {
  private readonly store = inject(BoardStore);
  private readonly edits = inject(BoardEdits);
  private readonly filters = inject(FiltersStore);
  private readonly announcer = inject(LiveAnnouncer);
  private readonly placements = new Subject<{ status: Status; index: number }>();

  /** A write runs these functions for one task, and renews two columns at most. A new filter runs them for all. */
  readonly columns = selectGroups(this.store, (task) => task.status, {
    where: (task) => this.filters.matches()(task),
    orderBy: (task) => task.rank,
  });
  /** Where in the window a card is being held. */
  readonly pointer = signal<Point | undefined>(undefined);
  /** Where this user has just put a card. */
  readonly placed$ = this.placements.asObservable();

  /** Moves a task by columns and rows, as far as the board goes. */
  nudge(task: TaskRecord, columns: number, rows: number): void {
    const status = STATUSES[STATUSES.indexOf(task.status) + columns] ?? task.status;
    this.place(task, status, Math.max(this.indexOf(task) + rows, 0));
  }

  /** Puts a task below so many cards, of which it may be one. */
  drop(task: TaskRecord, status: Status, gap: number): void {
    const isMovingDown = status === task.status && this.indexOf(task) < gap;
    this.place(task, status, isMovingDown ? gap - 1 : gap);
  }

  private place(task: TaskRecord, status: Status, wantedIndex: number): void {
    const others = this.columns.rows(status).filter(({ id }) => id !== task.id);
    const index = Math.min(wantedIndex, others.length);
    if (status === task.status && index === this.indexOf(task)) return;
    this.edits.move(task, status, others[index]);
    this.placements.next({ status, index });
    void this.announcer.announce(`${COLUMN_NAMES[status]}, position ${index + 1} of ${others.length + 1}`);
  }

  private indexOf(task: TaskRecord): number {
    return this.columns.rows(task.status).findIndex(({ id }) => id === task.id);
  }
}
