import { type CdkDragDrop, CdkDropList } from '@angular/cdk/drag-drop';
import { ChangeDetectionStrategy, Component, computed, inject, viewChildren } from '@angular/core';
import { STATUSES } from '../../contract';
import { LoadFailure } from '../ui/load-failure';
import { ActiveTask } from './active-task';
import { BoardColumn } from './board-column';
import { BoardStore, type BoardTask } from './board-store';
import { BoardToolbar } from './board-toolbar';
import { BoardView } from './board-view';

@Component({
  selector: 'app-board-page',
  imports: [ActiveTask, BoardColumn, BoardToolbar, CdkDropList, LoadFailure],
  providers: [BoardView],
  templateUrl: './board-page.html',
  styleUrl: './board-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardPage {
  private readonly columns = viewChildren(BoardColumn);

  protected readonly store = inject(BoardStore);
  protected readonly statuses = STATUSES;
  /** A list of one or none, so that `@for` makes the bar anew for each task. */
  protected readonly active = computed(() => [this.store.activeEntity()].filter((task) => task !== null));

  constructor() {
    // Once it is loaded, the stream keeps the store current, on this page or off it.
    if (this.store.loaded() !== 'all') this.store.load();
    this.store.setActive(null);
  }

  protected drop({ item, dropPoint }: CdkDragDrop<unknown, unknown, BoardTask>): void {
    for (const column of this.columns()) column.drop(item.data, dropPoint);
  }
}
