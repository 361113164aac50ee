import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { Observable } from 'rxjs';
import { IdeaRow } from './idea-row';
import { IdeaServer } from './idea-server';
import { IdeasStore } from './ideas.store';

@Component({
  selector: 'app-ideas',
  imports: [IdeaRow],
  providers: [IdeaServer, IdeasStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form
      class="controls"
      (submit)="$event.preventDefault(); send(store.suggest(title.value))"
    >
      <input #title type="text" aria-label="Idea" value="Offline mode" required />
      <button>Suggest</button>
      <label>
        <input
          #refuses
          type="checkbox"
          (change)="server.refuses.set(refuses.checked)"
        />
        The server refuses
      </label>
    </form>
    <ul class="rows">
      @for (idea of store.entities(); track idea.id) {
        <li class="controls">
          <app-idea-row
            [idea]="idea"
            (voted)="send(store.vote(idea.id))"
            (deleted)="send(store.delete(idea.id))"
          />
        </li>
      }
    </ul>
    @if (failure(); as message) {
      <p role="alert">Taken back: {{ message }}</p>
    }
  `,
})
export class IdeasComponent {
  protected readonly server = inject(IdeaServer);
  protected readonly store = inject(IdeasStore);
  protected readonly failure = signal('');

  protected send(action: Observable<unknown>): void {
    this.failure.set('');
    action.subscribe({ error: ({ message }: Error) => this.failure.set(message) });
  }
}
