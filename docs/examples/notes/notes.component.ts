import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { injectData, injectMutation } from 'ngx-refstore/data';
import { NoteServer } from './note-server';
import { NoteResource } from './note.resource';

@Component({
  selector: 'app-notes',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <label>Note <input #text value="Pack a bag" /></label>
      <button (click)="create.mutate({ text: text.value, starred: false })">Add</button>
      <label>
        <input
          #refuses
          type="checkbox"
          [checked]="server.refuses()"
          (change)="server.refuses.set(refuses.checked)"
        />
        The server refuses
      </label>
    </div>
    <ul class="rows">
      @for (note of notes.value(); track note.id) {
        <li class="controls">
          <span>{{ note.text }} ({{ note.id }})</span>
          <button
            [attr.aria-pressed]="note.starred"
            (click)="patch.mutate({ id: note.id }, { starred: !note.starred })"
          >
            Star
          </button>
          <button (click)="remove.mutate({ id: note.id })">Delete</button>
        </li>
      }
    </ul>
    <p role="status">Last requests: {{ server.requests().join(', ') }}</p>
    @for (mutation of [create, patch, remove]; track $index) {
      @if (mutation.error(); as error) {
        <p role="alert">{{ error.message }}</p>
      }
    }
  `,
})
export class NotesComponent {
  protected readonly server = inject(NoteServer);
  protected readonly notes = injectData(NoteResource.getList);
  protected readonly create = injectMutation(NoteResource.create);
  protected readonly patch = injectMutation(NoteResource.partialUpdate);
  protected readonly remove = injectMutation(NoteResource.delete);
}
