import { afterNextRender, Component, inject, signal } from '@angular/core';
import { NotesStore } from './notes-store';
import { PeopleList } from './people';

/** The page that the server renders. */
@Component({
  selector: 'app-notes',
  imports: [PeopleList],
  template: `
    <h1>{{ stage() }}</h1>
    <ul>
      @for (note of store.entitiesWithRefs(); track note.id) {
        <li>{{ note.text }}: {{ note.refs.author?.name }}</li>
      }
    </ul>
    <app-people />
  `,
})
export class Notes {
  protected readonly store = inject(NotesStore);
  protected readonly stage = signal('Served');

  constructor() {
    afterNextRender(() => this.stage.set('Hydrated'));
  }
}
