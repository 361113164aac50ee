import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { PlaylistStore } from './playlist.store';

@Component({
  selector: 'app-playlist',
  providers: [PlaylistStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <button [disabled]="!history.canUndo()" (click)="history.undo()">Undo</button>
      <button [disabled]="!history.canRedo()" (click)="history.redo()">Redo</button>
      <button [disabled]="store.entities().length < 2" (click)="store.swapEnds()">
        Swap the ends
      </button>
    </div>
    <ul class="rows">
      @for (song of store.entities(); track song._id) {
        <li class="controls">
          <span>{{ song.title }}</span>
          <button
            [attr.aria-pressed]="song._id === store.activeId()"
            (click)="store.setActive(song._id)"
          >
            Play
          </button>
          <button [disabled]="$first" (click)="store.move(song._id, $index - 1)">
            Up
          </button>
          <button (click)="store.remove(song._id)">Remove</button>
        </li>
      }
    </ul>
  `,
})
export class PlaylistComponent {
  protected readonly store = inject(PlaylistStore);
  protected readonly history = this.store.history;
}
