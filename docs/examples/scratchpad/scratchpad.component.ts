import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ScratchpadStore } from './scratchpad.store';

@Component({
  selector: 'app-scratchpad',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <label>
        Note
        <input #note [value]="store.state().text" (input)="store.edit(note.value)" />
      </label>
      <button type="button" (click)="store.clearState()">Forget</button>
    </div>
    <p role="status">
      @if (store.state().editedAt; as editedAt) {
        Edited at {{ editedAt.toLocaleTimeString() }}
      } @else {
        Nothing written yet
      }
    </p>
  `,
})
export class ScratchpadComponent {
  protected readonly store = inject(ScratchpadStore);
}
