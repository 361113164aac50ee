import { type ApplicationRef, provideZonelessChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { agendaOf, STATUSES, type Task, TOP } from '../../src/views/agenda';
import type { Action, Lap } from '../protocol';
import { BOARD, Columns, type ColumnsContestant } from './columns';
import { afterFrame, timeUntilShown } from './waits';

/** One application with four columns, and beside it a plain copy of the tasks that the page is checked against. */
export class ColumnsStage {
  readonly #columns: Task[][];
  readonly #names: ReadonlyMap<string, string>;
  #changes = 0;

  static async create(contestant: ColumnsContestant, rows: number): Promise<ColumnsStage> {
    const app = await createApplication({
      providers: [
        provideZonelessChangeDetection(),
        contestant.providers ?? [],
        { provide: BOARD, useFactory: () => contestant.injectBoard(agendaOf(rows)) },
      ],
    });
    app.bootstrap(Columns, document.body.appendChild(document.createElement('main')));
    await app.whenStable();
    return new ColumnsStage(app, rows);
  }

  private constructor(
    readonly app: ApplicationRef,
    readonly rows: number,
  ) {
    const { tasks, users } = agendaOf(rows);
    tasks.sort((a, b) => a.due - b.due);
    this.#columns = STATUSES.map((status) => tasks.filter((task) => task.status === status));
    this.#names = new Map(users.map(({ _id, name }) => [_id, name]));
  }

  /** Retitles a card that is on show, or moves it to the top of the next column. */
  async lap(action: Action): Promise<Lap> {
    const change = ++this.#changes;
    const [from, to] = [change % STATUSES.length, (change + 1) % STATUSES.length];
    const position = (change * 7) % Math.min(TOP, this.#columns[from].length);
    const task = this.#columns[from][position];
    const changes = action === 'move' ? { status: STATUSES[to], due: -change } : { title: `Edit ${change}` };
    Object.assign(task, changes);
    if (action === 'move') this.#columns[to].unshift(...this.#columns[from].splice(position, 1));

    const texts = this.#columns.map((tasks) => {
      const cards = tasks.slice(0, TOP).map(({ title, assignee }) => title + this.#names.get(assignee));
      return tasks.length + cards.join('');
    });
    const board = this.app.injector.get(BOARD);
    await afterFrame();
    const milliseconds = await timeUntilShown(
      () => board.write(task._id, changes),
      () => findFault(texts),
    );
    return { milliseconds, requests: 0 };
  }
}

function findFault(texts: readonly string[]): string | undefined {
  const columns = document.querySelectorAll('bench-column');
  const wrong = texts.findIndex((text, index) => columns[index]?.textContent !== text);
  return wrong < 0 ? undefined : `column ${wrong} reads "${columns[wrong]?.textContent}", not "${texts[wrong]}"`;
}
