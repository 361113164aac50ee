import { ChangeDetectionStrategy, Component, inject, InjectionToken, input, type Provider } from '@angular/core';
import { type Agenda, type Status, STATUSES, type Task } from '../../src/views/agenda';
import type { Profile } from '../protocol';
import type { Titled } from './contestant';

/** What the page with four columns asks of a library. The three reads are tracked. */
export interface ColumnsBoard<T extends Titled = Titled> {
  /** The first cards of a column, by due date. */
  rows(status: Status): readonly T[];
  count(status: Status): number;
  assigneeOf(task: T): string | undefined;
  write(id: string, changes: Partial<Omit<Task, 'assignee'>>): void;
}

/** Each `columns-*` file in `contestants` exports one, as `contestant`. */
export interface ColumnsContestant<T extends Titled = Titled> extends Pick<Profile, 'name' | 'side'> {
  readonly providers?: Provider[];
  /** Called once for an application, in an injection context. */
  injectBoard(agenda: Agenda): ColumnsBoard<T>;
}

export const BOARD = new InjectionToken<ColumnsBoard>('board');

@Component({
  selector: 'bench-card',
  template: '<b>{{ task().title }}</b><span>{{ board.assigneeOf(task()) }}</span>',
  styles: ':host { display: block }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Card {
  readonly task = input.required<Titled>();
  protected readonly board = inject(BOARD);
}

@Component({
  selector: 'bench-column',
  imports: [Card],
  template: `
    <h2>{{ board.count(status()) }}</h2>
    @for (task of board.rows(status()); track task._id) {
      <bench-card [task]="task" />
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Column {
  readonly status = input.required<Status>();
  protected readonly board = inject(BOARD);
}

@Component({
  selector: 'bench-columns',
  imports: [Column],
  template: `
    @for (status of statuses; track status) {
      <bench-column [status]="status" />
    }
  `,
  styles: ':host { display: flex }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Columns {
  protected readonly statuses = STATUSES;
}
