import { NgComponentOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  InjectionToken,
  input,
  type Signal,
  signal,
  type Type,
} from '@angular/core';
import type { Scene } from '../protocol';
import type { Actions, Contestant, IdsBoard, ListBoard, Row, Titled } from './contestant';

export const CONTESTANT = new InjectionToken<Contestant>('contestant');
export const SCENE = new InjectionToken<Scene>('scene');

export function sortByTitle<T extends Titled>(tasks: readonly T[]): T[] {
  return [...tasks].sort((a, b) => (a.title < b.title ? -1 : 1));
}

function injectOrdered<T extends Titled>(tasks: Signal<readonly T[] | undefined>): Signal<readonly T[] | undefined> {
  return inject(SCENE).sorted ? computed(() => sortByTitle(tasks() ?? [])) : tasks;
}

/** The Signal keeps its value while the ids stay the same, so an update does not run the list's template. */
function injectIds(board: IdsBoard): Signal<readonly string[]> {
  if (board.ids && !inject(SCENE).sorted) return board.ids;
  const tasks = injectOrdered(board.tasks);
  return computed(() => tasks()?.map((task) => task._id) ?? [], {
    equal: (a, b) => a.length === b.length && a.every((id, index) => id === b[index]),
  });
}

/** The shell picks the list by the contestant's pattern, so a list gets the kind of board that it asks for. */
function injectBoard<Board extends Actions>(): Board {
  return (inject(Shell).actions = inject(CONTESTANT).injectBoard() as Actions) as Board;
}

@Component({ selector: 'bench-row', templateUrl: './row.html', changeDetection: ChangeDetectionStrategy.OnPush })
export class GivenRow {
  readonly task = input.required<Row>();
}

@Component({ selector: 'bench-row', templateUrl: './row.html', changeDetection: ChangeDetectionStrategy.OnPush })
export class ReadingRow {
  readonly taskId = input.required<string>();
  readonly task: Signal<Row | undefined> = inject(IdList).board.injectRow(this.taskId);
}

@Component({
  selector: 'bench-list',
  imports: [GivenRow],
  template: `
    @for (task of rows(); track task._id) {
      <bench-row [task]="task" />
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RowList {
  protected readonly rows = injectOrdered(injectBoard<ListBoard>().rows);
}

@Component({
  selector: 'bench-list',
  imports: [ReadingRow],
  template: `
    @for (id of ids(); track id) {
      <bench-row [taskId]="id" />
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class IdList {
  readonly board = injectBoard<IdsBoard>();
  protected readonly ids = injectIds(this.board);
}

@Component({
  selector: 'bench-shell',
  imports: [NgComponentOutlet],
  template: `
    <output>{{ note() }}</output>
    <ng-container *ngComponentOutlet="mounted() ? list : null" />
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Shell {
  readonly mounted = signal(false);
  readonly note = signal('');
  actions?: Actions;
  protected readonly list: Type<unknown> = inject(CONTESTANT).pattern === 'list' ? RowList : IdList;
}
