import { HttpErrorResponse } from '@angular/common/http';
import { computed, inject, Injectable } from '@angular/core';
import { Store, trackHistory } from 'ngx-refstore';
import type { Status, TaskChanges, TaskRecord } from '../../contract';
import { Toast } from '../ui/toast';
import { BoardStore } from './board-store';
import { rankBefore } from './columns';

interface Edit {
  readonly id: string;
  readonly before: TaskChanges;
  readonly after: TaskChanges;
}

/**
 * Makes this user's edits on the board, and undoes them. A history of the board's own store would take back what
 * colleagues have pushed, and only on this screen. So this store holds the last edit that the API accepted, and an
 * undo sends the opposite of it.
 */
@Injectable({ providedIn: 'root' })
export class BoardEdits extends Store<{ last: Edit | null }> {
  private readonly board = inject(BoardStore);
  private readonly toast = inject(Toast);
  private readonly history = trackHistory(this);
  private readonly saving = this.board.actionStatus('saveTask');

  // While an edit is unanswered, it is not known which one is the last.
  readonly canUndo = computed(() => this.history.canUndo() && !this.saving().pending);
  readonly canRedo = computed(() => this.history.canRedo() && !this.saving().pending);

  constructor() {
    super({ last: null }, { name: 'BoardEdits' });
  }

  change(task: TaskRecord, after: TaskChanges): void {
    const before = Object.fromEntries(Object.entries(task).filter(([field]) => field in after));
    this.board.saveTask(task.id, after).subscribe({
      // Not `next`: an edit that the API has accepted gives no value if a later one has overtaken it.
      complete: () => this.update({ last: { id: task.id, before, after } }),
      error: this.toast.showFailure,
    });
  }

  /** Puts a task before `next`, or without one at the end of the column. */
  move(task: TaskRecord, status: Status, next: TaskRecord | undefined): void {
    this.change(task, { status, rank: rankBefore(this.board.entities(), status, next) });
  }

  undo(): void {
    if (!this.canUndo()) return;
    const edit = this.snapshot.last;
    this.history.undo();
    if (edit) this.send(edit.id, edit.before, this.history.redo);
  }

  redo(): void {
    if (!this.canRedo()) return;
    this.history.redo();
    const edit = this.snapshot.last;
    if (edit) this.send(edit.id, edit.after, this.history.undo);
  }

  private send(id: string, changes: TaskChanges, stepBack: () => void): void {
    this.board.saveTask(id, changes).subscribe({
      error: (error: unknown) => {
        this.toast.showFailure(error);
        // A step on a deleted task can never succeed, and must not block those behind it.
        if (!(error instanceof HttpErrorResponse && error.status === 404)) stepBack();
      },
    });
  }
}
