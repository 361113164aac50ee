import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
} from '@angular/core';
import { selectPending } from 'ngx-refstore';
import type { Idea } from './idea-server';
import { IdeasStore } from './ideas.store';

@Component({
  selector: 'app-idea-row',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'controls' },
  styles: ':host { flex: 1 }',
  template: `
    <span>
      {{ idea().title }}
      @if (isSaving()) {
        <small class="changed">Saving…</small>
      }
    </span>
    <button [disabled]="isNew()" (click)="voted.emit()">
      Vote ({{ idea().votes }})
    </button>
    <button [disabled]="isNew()" (click)="deleted.emit()">Delete</button>
  `,
})
export class IdeaRow {
  readonly idea = input.required<Idea>();
  readonly voted = output();
  readonly deleted = output();

  protected readonly isSaving = selectPending(inject(IdeasStore), () => this.idea().id);
  // The server does not know a temporary id.
  protected readonly isNew = computed(() => this.idea().id.startsWith('new-'));
}
