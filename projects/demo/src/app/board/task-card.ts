import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { selectPending, type WithRefs } from 'ngx-refstore';
import { flashOnChange } from '../panel/flash-on-change';
import { Avatar } from '../people/avatar';
import { BoardStore, type BoardTask } from './board-store';

/** The store hands a card a new object only when its task or its assignee changed, so OnPush skips all other cards. */
@Component({
  selector: 'app-task-card',
  imports: [Avatar],
  templateUrl: './task-card.html',
  styleUrl: './task-card.css',
  host: { class: 'card', role: 'article', '[class.active]': 'isActive()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskCard {
  readonly task = input.required<WithRefs<BoardTask>>();
  readonly isActive = input.required<boolean>();
  readonly selected = output();

  protected readonly isSaving = selectPending(inject(BoardStore), () => this.task().id);

  constructor() {
    flashOnChange(this.task, this.isActive);
  }
}
