import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { selectGroups } from 'ngx-refstore';
import { TicketsStore } from './tickets.store';

@Component({
  selector: 'app-tickets',
  imports: [DecimalPipe],
  providers: [TicketsStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="controls">
      Search
      <input #field type="text" (input)="checked = 0; search.set(field.value)" />
    </label>
    <div class="columns">
      @for (status of statuses; track status) {
        <section [attr.aria-label]="status">
          <strong>{{ status }}: {{ columns.count(status) | number }}</strong>
          <ul class="rows">
            @for (ticket of columns.rows(status); track ticket._id) {
              <li class="controls">
                <span>{{ ticket.title }}</span>
                <button (click)="checked = 0; store.vote(ticket._id)">
                  Votes: {{ ticket.votes }}
                </button>
                <button (click)="checked = 0; store.toggle(ticket._id)">
                  {{ status === 'Open' ? 'Close' : 'Reopen' }}
                </button>
              </li>
            }
          </ul>
        </section>
      }
    </div>
    <p role="status">
      The view checked {{ checkedSoFar() | number }} of 10,000 tickets.
    </p>
  `,
})
export class TicketsComponent {
  protected readonly store = inject(TicketsStore);
  protected readonly statuses = ['Open', 'Closed'] as const;
  protected readonly search = signal('');
  /** How often `where` has run since the last click or keystroke. */
  protected checked = 0;

  protected readonly columns = selectGroups(this.store, (ticket) => ticket.status, {
    where: (ticket) => {
      this.checked++;
      return ticket.title.toLowerCase().includes(this.search().toLowerCase());
    },
    orderBy: { by: (ticket) => ticket.votes, descending: true },
    limit: 4,
  });

  protected checkedSoFar(): number {
    // A view does its work when it is read.
    this.columns.keys();
    return this.checked;
  }
}
