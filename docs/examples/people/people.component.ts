import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { AsyncBoundary, injectData } from 'ngx-refstore/data';
import { getPerson, PeopleServer } from './people.api';
import { PersonCity } from './person-city';

@Component({
  selector: 'app-people',
  imports: [AsyncBoundary, PersonCity],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      @for (each of ids; track each) {
        <button [attr.aria-pressed]="each === id()" (click)="id.set(each)">
          {{ each }}
        </button>
      }
      <label>
        <input
          #down
          type="checkbox"
          [checked]="server.down()"
          (change)="server.down.set(down.checked)"
        />
        The server is down
      </label>
    </div>
    <async-boundary [for]="[person]">
      <p>{{ person.value()?.name }} <app-person-city [personId]="id()" /></p>
    </async-boundary>
    <p>Status: {{ person.status() }}. Requests: {{ server.requests() }}</p>
  `,
})
export class PeopleComponent {
  protected readonly server = inject(PeopleServer);
  protected readonly ids = ['ada', 'grace', 'linus'];
  protected readonly id = signal('ada');
  protected readonly person = injectData(getPerson, this.id);
}
